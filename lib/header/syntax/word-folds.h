/* Folds that a sender put where they cut a character of a Q word in two. */
#ifndef MC_WORD_FOLDS_H
#define MC_WORD_FOLDS_H

#include "buffer.h"

/* Fill `out` with a folded value less those folds and their blanks. False if it has none. */
bool mci_drop_cutting_folds(mc_text value, struct buffer *out);

#endif
