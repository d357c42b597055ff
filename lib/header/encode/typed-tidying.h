/* This module is the first step in mending a typed list. It takes off what mail programs put around
 * an address, and settles once what each quote, parenthesis and line break means. */
#ifndef MC_TYPED_TIDYING_H
#define MC_TYPED_TIDYING_H

#include "buffer.h"

/* Fill `out` with the tidied list. In that, every " and ( opens what it also closes, or else has
 * become one of LONE_SIGNS. A line break is left only where it ends an item. With `has_words`,
 * encoded-words are to keep their meaning. Returns false if the list is malformed. */
bool mci_tidy_typed_list(mc_text typed, bool has_words, struct buffer *out);

#endif
