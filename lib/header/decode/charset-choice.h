/* Which charset a header's bytes are read in, with a label or without. */
#ifndef MC_CHARSET_CHOICE_H
#define MC_CHARSET_CHOICE_H

#include "header/decode/reader.h"

/*
 * Settle the charset of a field's unlabelled bytes. In a few, characters contain bytes that look
 * like specials, so the value cannot be taken apart first. Then this gives true, with the whole
 * value as UTF-8 in `whole`.
 */
bool mci_settle_raw(struct reader *reader, mc_text value, bool structured, struct buffer *whole);

/* True, with its text in `out`, if a raw value is ISO-2022-JP. */
bool mci_read_raw_jis(struct reader *reader, mc_text value, struct buffer *out);

bool mci_raw_needs_converting(const struct reader *reader, mc_text text);

/* Add unlabelled text of that field. True if it had to be converted. */
bool mci_read_raw(struct reader *reader, mc_text text, struct buffer *out);

/* Add bytes that came with a label. READ_NOTHING if they must stay encoded. */
enum reading mci_read_labelled(struct reader *reader, const struct charset *charset, mc_text bytes,
                               struct buffer *out);

#endif
