/* An address or id as programs compare it, without the obsolete syntax of RFC 5322 section 4. */
#ifndef MC_PLAIN_ADDRESS_H
#define MC_PLAIN_ADDRESS_H

#include "header/decode/reader.h"

/* Fill `out` with an address less its brackets, route, comments and white space. */
mc_text mci_plain_address(struct reader *reader, mc_text span, struct buffer *out);

/* The same for an id or URL, which has one pair of brackets if it had any. */
mc_text mci_plain_id(struct reader *reader, mc_text span, bool url, struct buffer *out);

void mci_note_word_in_address(struct reader *reader, mc_text span);

#endif
