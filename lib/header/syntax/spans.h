/*
 * The structure of an unfolded value, as a row of spans that covers it. This alone decides where
 * encoded-words may be, for the decoder and the encoder alike.
 */
#ifndef MC_SPANS_H
#define MC_SPANS_H

#include "header/syntax/lexer.h"

enum span_type {
    SPAN_TEXT,  /* unstructured */
    SPAN_PLAIN, /* white space, separators, and other text that holds no words */
    SPAN_COMMENT,
    SPAN_NAME,    /* a phrase, or the part of one between comments; never starts or ends in space */
    SPAN_ADDRESS, /* with its angle brackets, if it has them */
    SPAN_ID,      /* the same for an id, a path or a URL */
    SPAN_FIXED,   /* anything else that programs match byte for byte */
    SPAN_PARAMETER,
    SPAN_UNCLOSED /* a quoted string or comment that runs to the end */
};

enum name_role {
    NAME_OF_MAILBOX,
    NAME_OF_BARE_ADDRESS, /* that lacks its angle brackets */
    NAME_OF_GROUP,
    NAME_ALONE,
    NAME_KEYWORD
};

/* How damage is read: as its sender meant it, or as the parser that gets the mail next may. */
enum stance { AS_MEANT, AS_WRITTEN };

struct span {
    enum span_type type;
    mc_text text;
    /* Of a name: */
    enum name_role role;
    bool glued_before, glued_after;
    bool like_address; /* has an @ between other characters, outside words and quotes */
    bool joined;       /* across a comma that could also part two addresses */
    size_t raw_size;   /* of the words at its end whose specials are text, with any quotes around */
    bool torn;         /* those words, for a parser that takes their specials as written */
    /* Of a parameter: */
    struct parameter *parameter;
};

struct visitor {
    void (*visit)(void *state, const struct span *span);
    void *state;
};

static inline void visit(const struct visitor *visitor, enum span_type type, mc_text text)
{
    if (text.size)
        visitor->visit(visitor->state, &(struct span){.type = type, .text = text});
}

/* The spans of text that has no structure beyond its tokens. */

/* White space, commas and semicolons are plain, comments are comments, and the rest is `other`. */
void mci_walk_tokens(mc_text text, enum span_type other, const struct visitor *visitor);

#endif
