/* Text as an RFC 2231 parameter, in sections if it needs them. */
#ifndef MC_TEXT_WRITER_H
#define MC_TEXT_WRITER_H

#include "header/encode/encoder-state.h"

/* Text as encoded-words. */

/* Keeps `reserve` columns free after the last word. */
void mci_put_words(mc_encoder *encoder, mc_text text, enum context context, size_t reserve);

void mci_put_sections(mc_encoder *encoder, mc_text name, mc_text text, bool more_follows);

#endif
