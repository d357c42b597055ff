/* This module is the table of HTML's elements. It says what each means for the words of a page, and
 * how the tokenizer must read its content. */
#ifndef MC_ELEMENTS_H
#define MC_ELEMENTS_H

#include "text.h"

enum { ELEMENT_NAME_MAX = 15 };

/* Quotes and lists that lie deeper than this get no mark of their own. */
enum { NESTING_MAX = 16 };

enum element_role {
    ROLE_INLINE,
    ROLE_HIDDEN,
    ROLE_BREAK,
    ROLE_BLOCK,        /* It has lines of its own. */
    ROLE_DIV,          /* It is a block that ends the quotes in it. */
    ROLE_OPTION,       /* It has lines of its own, but ends no paragraph. */
    ROLE_SPACED_BLOCK, /* It has empty lines around it. */
    ROLE_PARAGRAPH,
    ROLE_QUOTE,
    ROLE_PREFORMATTED,
    ROLE_LIST,
    ROLE_NUMBERED_LIST,
    ROLE_ITEM,
    ROLE_TABLE,
    ROLE_ROW,
    ROLE_CELL,
    ROLE_LINK,
    ROLE_IMAGE
};

/* How the tokenizer reads what follows the start tag (HTML Standard 13.2.6.2). */
enum element_content {
    CONTENT_MARKUP,
    CONTENT_RAW_TEXT,
    CONTENT_TEXT_WITH_REFERENCES,
    CONTENT_SCRIPT,
    CONTENT_ALL_THE_REST
};

struct element {
    char name[ELEMENT_NAME_MAX + 1];
    enum element_role role;
    enum element_content content;
};

enum { RECENT_BITS = 7 };

/* A page uses a few names again and again, so each search is remembered. This starts as zeros. */
struct recent_elements {
    struct recent_element {
        char name[ELEMENT_NAME_MAX + 1];
        const struct element *element;
    } slots[1 << RECENT_BITS];
};

/* The name is not empty, in lower case, and filled up with zeros. An unknown element is inline. */
const struct element *mci_element(struct recent_elements *recent,
                                  const char name[ELEMENT_NAME_MAX + 1]);

/* The one attribute of an element that matters; or an empty text. */
static inline mc_text wanted_attribute(const struct element *element)
{
    if (element->role == ROLE_LINK)
        return TEXT("href");
    if (element->role == ROLE_NUMBERED_LIST)
        return TEXT("start");
    return element->role == ROLE_IMAGE ? TEXT("alt") : TEXT("");
}

/* White space to the HTML Standard, whose tokenizer never sees a CR. */
#define HTML_SPACES " \t\n\f"

#endif
