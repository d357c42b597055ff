/*
 * From the text of a span to UTF-8: words to bytes, join, convert, make safe. The decoder has a
 * reader, and so has the encoder, for the words that a field holds already.
 */
#ifndef MC_READER_H
#define MC_READER_H

#include "charset/read.h"
#include "charset/write.h"
#include "header/syntax/encoded-words.h"
#include "header/syntax/parameters.h"

enum reader_mode {
    READ_LENIENTLY,
    READ_STRICTLY,
    /* For the encoder. Controls stay, and a word that cannot be read exactly stays between marks.
     */
    READ_FAITHFULLY,
    READ_LITERALLY /* controls stay, and nothing is a word */
};

/* Bytes that UTF-8 never has. */
#define WORD_OPEN '\xfe'
#define WORD_CLOSE '\xff'

enum raw_source { RAW_IS_UTF8, RAW_BY_FALLBACK, RAW_BY_CONTENT_TYPE, RAW_BY_GUESS };

struct reader {
    enum reader_mode mode;
    bool failed; /* memory ran out */
    uint64_t defects;
    char label[LABEL_MAX + 1];
    struct charset fallback, content_type; /* FORM_UNKNOWN if there is none */
    enum raw_source raw;                   /* of the present field */
    struct converter converter;
    struct parameters parameters;
    struct buffer bytes, resolved, joined, scratch;
};

void mci_reader_init(struct reader *reader, enum reader_mode mode);
void mci_reader_free(struct reader *reader);

static inline void reader_note(struct reader *reader, mc_defect defect)
{
    reader->defects |= UINT64_C(1) << defect;
}

static inline bool reader_found(const struct reader *reader, mc_defect defect)
{
    return reader->defects >> defect & 1;
}

/* ---- bytes.c ---- */

/*
 * Settle the charset of a field's unlabelled bytes. In a few, characters contain bytes that look
 * like specials, so the value cannot be taken apart first. Then this gives true, with the whole
 * value as UTF-8 in `whole`.
 */
bool mci_settle_raw(struct reader *reader, mc_text value, bool structured, struct buffer *whole);

/* Add unlabelled text of that field. True if it had to be converted. */
bool mci_read_raw(struct reader *reader, mc_text text, struct buffer *out);

/* Add bytes that came with a label. False, with nothing added, if they must stay encoded. */
bool mci_read_labelled(struct reader *reader, const struct charset *charset, mc_text bytes,
                       struct buffer *out);

/* Replace the controls in `out` from an offset on. True if there were any. */
bool mci_make_safe(struct reader *reader, struct buffer *out, size_t start);

/* ---- reader.c: each adds safe UTF-8, and gives true if that needed any work. ---- */

struct place {
    enum context context;
    bool quoted_pairs;
    bool glued_before, glued_after; /* to a special, which RFC 2047 5(3) forbids */
};

bool mci_read_text(struct reader *reader, mc_text text, struct place place, struct buffer *out);

/* Text in which nothing is a word. */
bool mci_read_plain(struct reader *reader, mc_text text, struct buffer *out);

/* A SPAN_NAME, unquoted. */
bool mci_read_name(struct reader *reader, const struct span *name, struct buffer *out);

#endif
