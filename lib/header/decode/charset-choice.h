/* This module decides which charset a header's bytes are read in, whether they are raw or came in a
 * word or parameter with a label. It notes each guess as a defect. */
#ifndef MC_CHARSET_CHOICE_H
#define MC_CHARSET_CHOICE_H

#include "header/decode/reader.h"

/* Settle the charset of a field's unlabelled bytes. In a few charsets, characters contain bytes
 * that look like specials, so the value cannot be taken apart first. Then this returns true, with
 * the whole value as UTF-8 in `whole`. */
bool mci_settle_raw(struct reader *reader, mc_text value, bool structured, struct buffer *whole);

bool mci_raw_needs_converting(const struct reader *reader, mc_text text);

/* Add unlabelled text in the charset that was settled. Returns true if it was converted. */
bool mci_read_raw(struct reader *reader, mc_text text, struct buffer *out);

/* Add bytes that came with a label. Returns READ_NOTHING if they must stay encoded. */
enum reading mci_read_labelled(struct reader *reader, const struct charset *charset, mc_text bytes,
                               struct buffer *out);

/* Whether bytes that their label reads as this text are taken for UTF-8 all the same. */
bool mci_reads_as_utf8(const struct charset *label, mc_text bytes, mc_text text);

#endif
