/* The spans of text that has no structure beyond its tokens. */
#ifndef MC_TOKEN_SPANS_H
#define MC_TOKEN_SPANS_H

#include "header/syntax/spans.h"

/* White space, commas and semicolons are plain, comments are comments, and the rest is `other`. */
void mci_walk_tokens(mc_text text, enum span_type other, const struct visitor *visitor);

#endif
