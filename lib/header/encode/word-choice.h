/* This module chooses which words of a text must be encoded, and copies the rest. It also places
 * the blanks, since a decoder drops those between two encoded-words. */
#ifndef MC_WORD_CHOICE_H
#define MC_WORD_CHOICE_H

#include "header/encode/encoder-state.h"

/* Whether some mail reader could take part of this literal text for an encoded-word. */
bool mci_has_look_alike(mc_text text);

/* With `exact_edges`, blanks at the text's two ends are content that a parser must not trim. */
void mci_put_text(mc_encoder *encoder, mc_text text, enum context context, bool exact_edges);

#endif
