/* This module writes each span of a value in the 7-bit form that its place allows. If a span has no
 * such form, as an address has none, it refuses the field. */
#ifndef MC_SPAN_ENCODE_H
#define MC_SPAN_ENCODE_H

#include "header/encode/encoder-state.h"

/* The value is unfolded UTF-8. */
void mci_encode_spans(mc_encoder *encoder, mc_text value);

#endif
