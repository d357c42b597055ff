/* The structure of an unfolded value is a row of spans that covers it. The spans alone decide where
 * encoded-words may be, for the decoder and the encoder alike. */
#ifndef MC_SPANS_H
#define MC_SPANS_H

#include "header/syntax/lexer.h"

enum span_type {
    SPAN_TEXT,  /* unstructured text */
    SPAN_PLAIN, /* white space, separators, and other text that holds no words */
    SPAN_COMMENT,
    SPAN_NAME,    /* a phrase, or its part between comments, with no space at either end */
    SPAN_ADDRESS, /* an address, with its angle brackets if it has them */
    SPAN_ID,      /* an id, a path or a URL, with its angle brackets */
    SPAN_FIXED,   /* anything else that programs match byte for byte */
    SPAN_PARAMETER,
    SPAN_UNCLOSED /* a quoted string or comment that runs to the end */
};

enum name_role {
    NAME_OF_MAILBOX,
    NAME_OF_BARE_ADDRESS, /* The address lacks its angle brackets. */
    NAME_OF_GROUP,
    NAME_ALONE,
    NAME_KEYWORD
};

/* How damage is read: as its sender meant it, or as the parser that gets the mail next may. */
enum stance { AS_MEANT, AS_WRITTEN };

struct span {
    enum span_type type;
    mc_text text;
    /* These describe a name. */
    enum name_role role;
    bool glued_before, glued_after;
    bool like_address; /* It has an @ between other characters, outside words and quotes. */
    bool joined;       /* It runs across a comma that could also part two addresses. */
    size_t raw_size;   /* the size of its last words, with any quotes, if their specials are text */
    bool torn;         /* A parser that takes those specials as written tears the words apart. */
    /* This is set for a parameter. */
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

/* White space, commas and semicolons are plain, comments are comments, and the rest is `other`. */
void mci_walk_tokens(mc_text text, enum span_type other, const struct visitor *visitor);

#endif
