/* Unfolding a value so that its encoded-words keep their meaning. */
#ifndef MC_UNFOLDING_H
#define MC_UNFOLDING_H

#include "header/decode/reader.h"
#include "header/syntax/field-kinds.h"

/* Like mci_unfold(), but a fold that cuts a character of a word goes with its blanks. */
mc_text mci_unfold_words(struct reader *reader, enum field_kind kind, mc_text value,
                         struct buffer *store);

/* Whether a sender encoded all of a value that has ids, URLs or parameters, syntax included. */
bool mci_is_wholly_encoded(const struct reader *reader, enum field_kind kind, mc_text value);

#endif
