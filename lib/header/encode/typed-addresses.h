/* People type lists of addresses with semicolons, with line breaks, with nothing between them, and
 * with any sign in a name. This module makes a list of RFC 5322 3.4 from that, with nothing
 * obsolete, and leaves such a list as it is. */
#ifndef MC_TYPED_ADDRESSES_H
#define MC_TYPED_ADDRESSES_H

#include "header/encode/encoder-state.h"

/* Add the list to `out`, still unencoded; or refuse the field. The text is UTF-8, with one LF, and
 * no blank beside it, for a line break. This overwrites the encoder's `decoded` and `token`. */
void mci_mend_typed_addresses(mc_encoder *encoder, mc_text typed, struct buffer *out);

#endif
