/* Text as encoded-words. */
#ifndef MC_WORD_WRITER_H
#define MC_WORD_WRITER_H

#include "header/encode/encoder-state.h"

/* Keeps `reserve` columns free after the last word. */
void mci_put_words(mc_encoder *encoder, mc_text text, enum context context, size_t reserve);

#endif
