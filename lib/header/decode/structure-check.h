/* A change to a value must not change its addresses, ids, type or boundary. This module compares
 * the structure before and after, and unfolds a value only as far as that allows. */
#ifndef MC_STRUCTURE_CHECK_H
#define MC_STRUCTURE_CHECK_H

#include "header/decode/reader.h"
#include "header/syntax/field-kinds.h"

/* Whether a value that was converted whole may replace the raw one in a message. */
bool mci_may_replace(struct reader *reader, enum field_kind kind, mc_text raw, mc_text converted);

/* Whether a mail reader finds the same addresses, ids and parameters in two unfolded values. */
bool mci_same_structure(struct reader *reader, enum field_kind kind, mc_text a, mc_text b);

/* Whether two unfolded values of a field surely say the same about how to read the body. */
bool mci_same_labels(struct reader *reader, enum field_kind kind, mc_text a, mc_text b);

/* Unfold as mci_unfold() does, but a fold that cuts a word's character goes with its blanks. */
mc_text mci_unfold_words(struct reader *reader, enum field_kind kind, mc_text value,
                         struct buffer *store);

/* Whether a sender encoded all of a value that has ids, URLs or parameters, syntax included. */
bool mci_is_wholly_encoded(const struct reader *reader, enum field_kind kind, mc_text value);

#endif
