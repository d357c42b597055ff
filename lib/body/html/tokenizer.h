/* This stage turns HTML into its words and links. It takes UTF-8 in whole characters, with LF as
 * the line end, and passes controls on.
 *
 *   tokenizer -> render -> lines -> next
 *
 * The render keeps the stack of open elements, and the lines set each word as that says.
 */
#ifndef MC_TOKENIZER_H
#define MC_TOKENIZER_H

#include "body/html/elements.h"
#include "body/html/reference.h"
#include "body/html/render.h"
#include "text.h"

/* These states pass over a comment or a declaration (HTML Standard 13.2.5.41 to 13.2.5.68). */
enum comment_state {
    COMMENT_OPEN,       /* <! */
    COMMENT_OPEN_DASH,  /* <!- */
    COMMENT_START,      /* <!-- */
    COMMENT_START_DASH, /* <!--- */
    COMMENT_TEXT,       /* <!--a */
    COMMENT_END_DASH,   /* <!--a- */
    COMMENT_END,        /* <!--a-- */
    COMMENT_END_BANG,   /* <!--a--! */
    COMMENT_BOGUS,      /* <!DOCTYPE, <![if or <?xml, which the first > ends */
    COMMENT_CLOSED
};

/* In a script, "<!--" escapes; "<script" then escapes twice, and hides the next end tag. */
enum script_escape { NOT_ESCAPED, ESCAPED, ESCAPED_TWICE };

struct raw_text {
    const struct element *element;
    enum script_escape escape;
    char held[2 + ELEMENT_NAME_MAX]; /* what may yet prove to be markup */
    size_t held_size;
};

/* These are the states of the HTML Standard 13.2.5, less those that differ only in their errors. */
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
    char name[ELEMENT_NAME_MAX + 1]; /* the start of the tag's or attribute's name */
    size_t name_size;
    unsigned wanted;          /* the attributes that matter, and have not come yet */
    enum attribute attribute; /* the one whose value is being read, if it matters */
    bool has_tried_to_skip;
    bool is_after_slash; /* A > would now make it a tag that closes itself. */
    char quote;          /* the quote around the value, or 0 */
};

struct html {
    enum html_state state, after_reference;
    struct html_tag tag;
    enum comment_state comment;
    struct raw_text raw;
    struct reference reference;
    struct render render;
    struct recent_elements recent;
};

struct sink mci_html_start(struct html *stage, struct pool *pool, struct sink next);

/* After the stream, tell whether it ended in a comment or an element that may hide text. */
bool mci_html_may_hide_text(const struct html *stage);

#endif
