/* This module writes text in the output charset, as encoded-words or as the sections of an RFC 2231
 * parameter. It cuts the text between characters, so that each piece fits its line. */
#ifndef MC_TEXT_WRITER_H
#define MC_TEXT_WRITER_H

#include "header/encode/encoder-state.h"

/* Write text as encoded-words, and keep `reserve` columns free after the last. */
void mci_put_words(mc_encoder *encoder, mc_text text, enum context context, size_t reserve);

void mci_put_sections(mc_encoder *encoder, mc_text name, mc_text text, bool more_follows);

#endif
