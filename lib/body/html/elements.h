/* This module is the table of HTML's elements. It says what each means for the words of a page, and
 * how the tokenizer must read its content. */
#ifndef MC_ELEMENTS_H
#define MC_ELEMENTS_H

#include "text.h"

enum { ELEMENT_NAME_MAX = 15, ELEMENT_COUNT = 108 };

enum element_role {
    /* These hold no elements, and so are never open. */
    ROLE_EMPTY,
    ROLE_HIDDEN,
    ROLE_IMAGE,
    ROLE_INPUT,
    ROLE_BREAK,
    ROLE_RULE,
    ROLE_COLUMN,
    ROLE_DOCUMENT, /* It is html or body, which are around everything, wherever their tags are. */
    /* These are inline. The end tag of one ends no other element. */
    ROLE_INLINE,
    ROLE_LINK,
    ROLE_STRUCK,
    ROLE_RAISED,
    ROLE_LOWERED,
    ROLE_OPTION, /* It has lines of its own, but ends no paragraph. */
    /* These are blocks. All that began in one ends with it. */
    ROLE_BLOCK,
    ROLE_DIV, /* An item that starts in it ends the item around it. */
    ROLE_FORM,
    ROLE_TERM, /* It is dt or dd. */
    ROLE_HEADING,
    ROLE_PARAGRAPH,
    ROLE_QUOTE,
    ROLE_PREFORMATTED,
    ROLE_LIST,
    ROLE_NUMBERED_LIST,
    ROLE_ITEM,
    ROLE_CONTROL, /* It parts words, but has no lines of its own. */
    ROLE_OBJECT,  /* It has no lines either, and shields what is around it from end tags. */
    ROLE_TABLE,
    ROLE_CAPTION,
    ROLE_ROW_GROUP,
    ROLE_ROW,
    ROLE_CELL
};

static inline bool role_is_inline(enum element_role role)
{
    return role >= ROLE_INLINE && role <= ROLE_OPTION;
}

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

extern const struct element mci_elements[];

/* The name is in lower case, and filled up with zeros. An unknown element is inline. */
const struct element *mci_element_search(const char name[ELEMENT_NAME_MAX + 1]);

enum { RECENT_BITS = 7 };

/* A page uses a few names again and again, so each search is remembered. This starts as zeros. */
struct recent_elements {
    struct recent_element {
        char name[ELEMENT_NAME_MAX + 1];
        const struct element *element;
    } slots[1 << RECENT_BITS];
};

/* Do that search, for a name that is not empty, unless it is remembered. */
static inline const struct element *find_element(struct recent_elements *recent,
                                                 const char name[ELEMENT_NAME_MAX + 1])
{
    uint64_t start;

    memcpy(&start, name, sizeof start);
    const uint64_t hash = start * UINT64_C(0x9e3779b97f4a7c15); /* Knuth's multiplicative hash */
    struct recent_element *const slot = &recent->slots[hash >> (64 - RECENT_BITS)];

    if (memcmp(slot->name, name, sizeof slot->name) != 0) {
        memcpy(slot->name, name, sizeof slot->name);
        slot->element = mci_element_search(name);
    }
    return slot->element;
}

/* White space to the HTML Standard, whose tokenizer never sees a CR. */
#define HTML_SPACES " \t\n\f"

#endif
