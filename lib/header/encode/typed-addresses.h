/* People type lists of addresses with semicolons, with nothing between them, and with any sign in a
 * name. This module makes a list of RFC 5322 3.4 from that, and leaves a valid one as it is. */
#ifndef MC_TYPED_ADDRESSES_H
#define MC_TYPED_ADDRESSES_H

#include "header/encode/encoder-state.h"

/* Add the list for one line of UTF-8 to `out`, still unencoded; or refuse the field. */
void mci_mend_typed_addresses(mc_encoder *encoder, mc_text typed, struct buffer *out);

#endif
