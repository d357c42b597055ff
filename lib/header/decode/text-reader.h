/* This module turns a span's text into safe UTF-8: it joins neighbouring encoded-words, converts
 * their bytes, and replaces controls. Each read returns true if it did any work. */
#ifndef MC_TEXT_READER_H
#define MC_TEXT_READER_H

#include "header/decode/reader.h"
#include "header/syntax/field-kinds.h"

/* Replace the controls in `out` from an offset on. Returns true if there were any. */
bool mci_make_safe(struct reader *reader, struct buffer *out, size_t start);

struct place {
    enum context context;
    bool quoted_pairs;
    bool glued_before, glued_after; /* A special touches it, which RFC 2047 5(3) forbids. */
};

bool mci_read_text(struct reader *reader, mc_text text, struct place place, struct buffer *out);

/* Read text in which nothing is a word. */
bool mci_read_plain(struct reader *reader, mc_text text, struct buffer *out);
bool mci_plain_needs_work(const struct reader *reader, mc_text text);

/* Note a SPAN_NAME that was read across a comma, in a field where that may hide an address. */
void mci_note_joined_name(struct reader *reader, enum field_kind kind, const struct span *name);

void mci_note_word_in_address(struct reader *reader, mc_text span);

/* Read a SPAN_NAME, without its quotes. */
bool mci_read_name(struct reader *reader, const struct span *name, struct buffer *out);

#endif
