/* This module decodes each span of a value, and writes it in the form that its place needs. Decoded
 * text is quoted or escaped there, so that it never becomes syntax. */
#ifndef MC_SPAN_REWRITE_H
#define MC_SPAN_REWRITE_H

#include "header/decode/decoder.h"

enum purpose { FOR_PRINTING, FOR_A_MESSAGE };

/* Add a value to `out`, decoded and with its structure intact. True if anything needed work. */
bool mci_decode_spans(mc_decoder *decoder, enum field_kind kind, mc_text value,
                      enum purpose purpose, struct buffer *out);

#endif
