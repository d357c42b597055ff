/* What mail logs do to encoded-words: they write folds as text, and cut long fields short. */
#ifndef MC_LOG_WORDS_H
#define MC_LOG_WORDS_H

#include "header/syntax/encoded-words.h"

/* The offset past white space, and past a fold as a log writes it. */
size_t mci_skip_log_fold(mc_text text, size_t offset);

/* Whether a word that lost its end starts at an offset. */
bool mci_cut_word_at(mc_text text, size_t offset, struct word *word);

#endif
