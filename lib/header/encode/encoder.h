/* The header encoder's state, and what its files share. */
#ifndef MC_ENCODER_H
#define MC_ENCODER_H

#include "header/decode/reader.h"
#include "header/encode/line-folder.h"

/* Longer white space between tokens becomes one blank, so that a word still fits after it. */
enum { SPACING_MAX = 16 };

struct mc_encoder {
    struct reader reader;
    unsigned flags;
    struct charset input;
    struct buffer charsets; /* struct charset */
    struct buffer unfolded, converted;
    struct buffer decoded; /* one span's text */
    struct buffer bytes;   /* of one word or section */
    struct buffer token, result;
    /* One attempt at a field, in one charset: */
    const struct charset *charset;
    enum field_kind kind;
    struct folder folder;
    mc_status status;
};

/* The first refusal is the one that is reported. */
static inline void refuse(mc_encoder *encoder, mc_status status)
{
    if (encoder->status == MC_OK)
        encoder->status = status;
}

/* False once there is no point in writing more. */
static inline bool going_on(mc_encoder *encoder)
{
    if (encoder->reader.failed)
        refuse(encoder, MC_NO_MEMORY);
    if (encoder->folder.overlong)
        refuse(encoder, MC_LINE_TOO_LONG);
    /* What is written must be readable again. */
    if (encoder->result.size > MC_FIELD_MAX)
        refuse(encoder, MC_TOO_LONG);
    return encoder->status == MC_OK;
}

/* ---- compose.c: an unfolded UTF-8 value, span by span ---- */

void mci_compose(mc_encoder *encoder, mc_text value);

/* ---- runs.c: which words of a text are encoded ---- */

/* Whether some reader could take part of this literal text for an encoded-word. */
bool mci_has_look_alike(mc_text text);

/* With `exact_edges`, blanks at the text's two ends are content that a parser must not trim. */
void mci_put_text(mc_encoder *encoder, mc_text text, enum context context, bool exact_edges);

/* ---- payload.c: text as encoded-words, or as RFC 2231 sections ---- */

/* Keeps `reserve` columns free after the last word. */
void mci_put_words(mc_encoder *encoder, mc_text text, enum context context, size_t reserve);
void mci_put_sections(mc_encoder *encoder, mc_text name, mc_text text, bool more_follows);

#endif
