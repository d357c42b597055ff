/* Writing each span of a value in 7-bit form, or refusing the field. */
#ifndef MC_SPAN_ENCODE_H
#define MC_SPAN_ENCODE_H

#include "header/encode/encoder-state.h"

/* The value is unfolded UTF-8. */
void mci_encode_spans(mc_encoder *encoder, mc_text value);

#endif
