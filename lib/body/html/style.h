/* This module reads a style attribute in pieces, for the three properties that change what a text
 * says: display, white-space and text-decoration. */
#ifndef MC_STYLE_H
#define MC_STYLE_H

#include "simd/lanes.h"
#include "text.h"

enum spacing { SPACES_AS_AROUND, SPACES_KEPT, SPACES_COLLAPSED };

struct style {
    bool is_block, is_struck;
    enum spacing spacing;
};

static inline bool style_is_plain(struct style style)
{
    return !style.is_block && !style.is_struck && style.spacing == SPACES_AS_AROUND;
}

/* This starts as zeros. */
struct style_reader {
    struct style style;
    /* Private: */
    char closer;   /* the character that ends the open string or brackets; * in a comment; or 0 */
    char previous; /* the last character, unless it was part of a comment's mark */
    size_t size;
    char declaration[80]; /* its start, in lower case */
};

void mci_style_add(struct style_reader *reader, mc_text piece);

/* End the attribute. */
struct style mci_style_finish(struct style_reader *reader);

/* Match the starts of "ock", "e-s" and "e-t" in either case, and of the reference "&#". */
static inline lanes style_hints(const char *text)
{
    const lanes a = lanes_load(text) | ' ', b = lanes_load(text + 1) | ' ',
                c = lanes_load(text + 2) | ' ';

    return ((a == 'o') & (b == 'c') & (c == 'k')) |
           ((a == 'e') & (b == '-') & ((c == 's') | (c == 't'))) | ((a == '&') & (b == '#'));
}

/* Whether markup may spell block, white-space or line-through. Most tags have none of these, and
 * their attributes then need no reading. */
static inline bool style_may_matter(mc_text markup)
{
    enum { REACH = LANES + 2 };

    if (markup.size < REACH)
        return markup.size >= sizeof "display:block" - 1 && mci_has_any(markup, ":&");
    lanes found = style_hints(markup.data + markup.size - REACH);

    for (size_t i = 0; i + REACH < markup.size; i += LANES)
        found |= style_hints(markup.data + i);
    return lanes_mask(found) != 0;
}

#endif
