/*
 * The stage that turns HTML into its words and links. It takes UTF-8 in whole characters, with LF
 * as the line end, and passes controls on.
 *
 *   tokenizer -> render -> lines -> next
 */
#ifndef MC_TOKENIZER_H
#define MC_TOKENIZER_H

#include "body/html/comment.h"
#include "body/html/raw-text.h"
#include "body/html/reference.h"
#include "body/html/render.h"

/* Those of the HTML Standard 13.2.5, less the ones that differ only in the errors they report. */
enum html_state {
    HTML_DATA,
    HTML_RAW_TEXT,
    HTML_RAW_MARKUP,
    HTML_REFERENCE,
    HTML_COMMENT,
    HTML_TAG_OPEN,
    HTML_END_TAG_OPEN,
    HTML_TAG_NAME,
    HTML_BEFORE_ATTRIBUTE,
    HTML_ATTRIBUTE_NAME,
    HTML_AFTER_ATTRIBUTE_NAME,
    HTML_BEFORE_VALUE,
    HTML_VALUE
};

struct html_tag {
    bool is_end_tag;
    const struct element *element;
    char name[ELEMENT_NAME_MAX + 1]; /* the start of its own, and then of each attribute's */
    size_t name_size;
    mc_text wanted; /* the name of the attribute, until that has come */
    bool is_in_wanted_value;
    bool is_after_slash; /* A > would now make it a tag that closes itself. */
    char quote;          /* around the value; or 0 */
};

struct html {
    enum html_state state, after_reference;
    struct html_tag tag;
    enum comment_state comment;
    struct raw_text raw;
    struct reference reference;
    struct render render;
};

struct sink mci_html_start(struct html *stage, struct pool *pool, struct sink next);

/* After its end: whether it ended in a comment or a hidden element, which may have held text. */
bool mci_html_may_hide_text(const struct html *stage);

#endif
