/* This is the header encoder's state, which its files share. Any of them may refuse the field, and
 * the others then stop writing. */
#ifndef MC_ENCODER_STATE_H
#define MC_ENCODER_STATE_H

#include "header/decode/reader.h"
#include "header/encode/line-folder.h"
#include "header/syntax/field-kinds.h"

/* Longer white space between tokens becomes one blank, so that a word still fits after it. */
enum { SPACING_MAX = 16 };

struct mc_encoder {
    struct reader reader;
    unsigned flags;
    struct charset input;
    struct buffer charsets; /* an array of struct charset */
    struct buffer unfolded, converted, mended;
    struct buffer decoded; /* one span's text */
    struct buffer bytes;   /* the bytes of one word or section */
    struct buffer token, result;
    mc_decoder *checker; /* This reads events again, and is made when it is first needed. */
    enum field_kind kind;
    bool is_of_recipients; /* The mail will be sent to the addresses of this field. */
    bool may_be_empty;     /* It is Bcc or Resent-Bcc, which need no address. */
    bool is_mended;        /* The field is a draft's, and `mended` has taken its place. */
    /* These are for one attempt at a field, in one charset. */
    const struct charset *charset;
    struct folder folder;
    bool follows_cut_base64; /* A kept word came last, and ends inside a group of four. */
    mc_status status;
};

/* The first refusal is the one that is reported. */
static inline void refuse(mc_encoder *encoder, mc_status status)
{
    if (encoder->status == MC_OK)
        encoder->status = status;
}

/* Returns false once there is no point in writing more. */
static inline bool can_go_on(mc_encoder *encoder)
{
    refuse(encoder, reader_status(&encoder->reader));
    if (encoder->folder.overlong)
        refuse(encoder, MC_LINE_TOO_LONG);
    /* What is written must be readable again. */
    if (encoder->result.size > MC_FIELD_MAX)
        refuse(encoder, MC_TOO_LONG);
    return encoder->status == MC_OK;
}

#endif
