/* A reader has the settings, findings and buffers that reading a field needs. The decoder has one,
 * and so has the encoder, for the words that a field holds already. */
#ifndef MC_READER_H
#define MC_READER_H

#include "charset/choice.h"
#include "charset/read.h"
#include "charset/write.h"
#include "defects.h"
#include "header/syntax/encoded-words.h"
#include "header/syntax/parameters.h"

enum reader_mode {
    READ_LENIENTLY,
    READ_STRICTLY,
    /* This is for the encoder. Controls stay, and a word that cannot be read exactly is copied
       between WORD_OPEN and WORD_CLOSE. */
    READ_FAITHFULLY,
    READ_LITERALLY /* Controls stay, and nothing is a word. */
};

/* UTF-8 never has these two bytes. */
#define WORD_OPEN '\xfe'
#define WORD_CLOSE '\xff'

struct findings {
    struct defect_set defects;
    char label[LABEL_MAX + 1]; /* the label of the first unknown charset */
    bool has_guess;            /* Some text was read in a charset that was guessed. */
};

struct reader {
    enum reader_mode mode;
    bool reads_logs;
    bool decoded_whole; /* The value has been decoded whole, and must not be decoded again. */
    bool failed;        /* Memory ran out. */
    struct findings found;
    struct findings *notes;                   /* Defects go here: to `found`, or to an attempt. */
    struct charset fallback, content_type;    /* Each is FORM_UNKNOWN if there is none. */
    char other_charsets[OTHER_CHARSETS_SIZE]; /* as in an mc_event */
    struct choice raw;                        /* how the present field's raw bytes are read */
    struct converter converter;
    struct parameters parameters;
    struct buffer mended, bytes, resolved, joined, scratch;
};

void mci_reader_init(struct reader *reader, enum reader_mode mode);
void mci_reader_free(struct reader *reader);

/* The fallback charset, or NULL if there is none. */
static inline const struct charset *reader_fallback(const struct reader *reader)
{
    return reader->fallback.form == FORM_UNKNOWN ? NULL : &reader->fallback;
}

static inline bool findings_have(const struct findings *findings, mc_defect defect)
{
    return defects_have(&findings->defects, defect);
}

static inline void reader_note(struct reader *reader, mc_defect defect)
{
    defects_add(&reader->notes->defects, defect);
}

static inline bool reader_found(const struct reader *reader, mc_defect defect)
{
    return findings_have(&reader->found, defect);
}

/* Start on a new field. */
static inline void reader_reset(struct reader *reader)
{
    reader->failed = false;
    reader->decoded_whole = false;
    reader->found.defects = (struct defect_set){0};
    reader->found.has_guess = false;
    reader->parameters.has_too_many = false;
    converter_start_call(&reader->converter);
}

/* MC_OK, or why what has been read of the field cannot be trusted. */
static inline mc_status reader_status(const struct reader *reader)
{
    if (reader->failed)
        return MC_NO_MEMORY;
    if (reader->parameters.has_too_many)
        return MC_TOO_MANY_PARAMETERS;
    return reader->converter.has_refused ? MC_TOO_MANY_CHARSETS : MC_OK;
}

/* Between these two calls, defects go to `findings` alone. */
void mci_reader_start_attempt(struct reader *reader, struct findings *findings);
void mci_reader_end_attempt(struct reader *reader);

/* Note what an attempt found, since its text is used. */
void mci_reader_accept(struct reader *reader, const struct findings *findings);

#endif
