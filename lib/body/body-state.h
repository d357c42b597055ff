/* The state of an mc_body, and what all of its jobs do. */
#ifndef MC_BODY_STATE_H
#define MC_BODY_STATE_H

#include "body/from-quoting.h"
#include "body/line-check.h"
#include "body/line-ends.h"
#include "body/transfer.h"
#include "charset/read.h"
#include "charset/utf8-census.h"
#include "header/decode/decoder.h"
#include "message/entity.h"

/* The last bytes of a stream, newest lowest. */
struct tail {
    uint32_t bytes;
};

/* What the decoded bytes hold, as far as the choice of a charset or an encoding depends on it. */
struct census {
    uint64_t size, eight_bit;
    bool has_jis_escape;
    struct tail tail;
    unsigned escape_size; /* of the start of one that the last piece ended with */
};

/* What a trial conversion came to. */
struct trial {
    uint64_t in_size, out_size, in_hash, out_hash;
    uint64_t characters; /* counted only with the hashes */
    bool hashed;
};

/* What the lines of a decoded body hold that would change the mail around them. */
struct hazards {
    uint64_t separators;
    bool control, delimiter, from_line;
    bool after_c2; /* which starts the C1 controls */
    size_t kept;   /* of the present line's start */
    bool mid_line, keeping;
    char line[LINE_MAX_BYTES + 2];
};

enum body_stage {
    IDLE,      /* between parts; or, in a rewrite, in a header */
    STREAMING, /* the part's bytes are dealt with as they come */
    HOLDING,
    COPYING /* of a rewrite: the part and all in it stay as they are */
};

struct mc_body {
    mc_body_job job;
    unsigned flags;
    mc_body_calls calls;
    mc_decoder *decoder; /* for its converter and fallback, and to read Content-Type */

    enum body_stage stage;
    bool failed;
    const struct entity *entity;
    uint64_t line; /* where its content starts */
    struct charset label;
    struct hold hold;
    struct from_quoting unquoting, quoting;
    struct transfer decoding, encoding;
    struct buffer decoded; /* all of it, if the part is held in memory alone */
    bool has_decoded;
    sink *replay_to;

    struct census census;
    struct utf8_census utf8;
    struct buffer text_start; /* which may name the charset */
    struct charset self_label;
    struct trial trial;
    struct charset_stream stream;
    const struct charset *chosen; /* to convert from in a rewrite; or NULL */
    bool converts, has_noted_control;
    struct buffer converted;
    struct line_ends line_ends;
    sink *lines_to;
    struct buffer defused;
    struct tail written, raw;

    /* Of a rewrite: */
    struct buffer header, labels; /* its lines, and where its Content- fields are in those */
    size_t empty_line_size;
    bool takes_no_field;     /* after its last line */
    bool follows_headerless; /* its enclosing part has no header, nor an empty line for one */
    mc_text line_end;
    struct buffer relabelled;
    struct line_check check;
    struct line_end_check line_end_kinds; /* of the text itself */
    struct blank_check {
        bool in_line, after_blank, found;
    } blanks; /* in base64 */
    bool is_patch, drops_crs;
    bool header_needs_charset, removed_length;
    struct hazards hazards;
    mc_parser *mailbox; /* to count the messages that a text would start */
    mc_defect obstacle; /* why a leaf that needs encoding has none */
    bool ends_softly;   /* the encoded text needs a soft break at its end */
    bool in_filler, keeps_line_ends, after_cr;
    struct buffer widened;
};

static inline struct reader *body_reader(const mc_body *body)
{
    return &body->decoder->reader;
}

static inline void body_write(const mc_body *body, mc_text bytes)
{
    if (bytes.size)
        body->calls.write(body->calls.state, bytes);
}

static inline void body_note_at(const mc_body *body, mc_defect defect, uint64_t line)
{
    if (body->calls.note)
        body->calls.note(body->calls.state, defect, line, body->label.name);
}

static inline void body_note(const mc_body *body, mc_defect defect)
{
    body_note_at(body, defect, body->line);
}

/* Whether what has been worked out about the part cannot be trusted. */
static inline bool body_has_failed(const mc_body *body)
{
    return body->failed || body_reader(body)->failed || body->hold.store_failed;
}

/* A body starts after a line end. */
#define EMPTY_TAIL ((struct tail){'\n'})

static inline void tail_add(struct tail *tail, mc_text text)
{
    for (size_t i = text.size < 4 ? 0 : text.size - 4; i < text.size; i++)
        tail->bytes = tail->bytes << 8 | (uint8_t)text.data[i];
}

static inline bool tail_is_line_end(struct tail tail)
{
    return (tail.bytes & 0xff) == '\n';
}

static inline bool tail_is_empty_line(struct tail tail)
{
    return (tail.bytes & 0xffff) == 0x0a0a || (tail.bytes & 0xffffff) == 0x0a0d0a;
}

#endif
