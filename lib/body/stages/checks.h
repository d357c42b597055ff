/* A check is the end of a chain: it writes nothing, and notes facts about the stream. A rewrite
 * asks the checks what is safe to do with a body. The census is the one that helps to find a text's
 * charset. */
#ifndef MC_CHECKS_H
#define MC_CHECKS_H

#include "body/stages/line-ends.h"
#include "body/stages/sink.h"
#include "charset/choice.h"
#include "charset/shifted.h"
#include "message/entity.h"

/* This notes how long the lines of a stream are, and how they end. */
struct line_check {
    bool has_long_line; /* A line has more than 998 bytes. */
    bool has_bare_cr, has_bare_lf, has_crlf;
    /* Private: */
    bool after_cr;
    size_t column; /* It stops growing once it is too large. */
};

struct sink mci_line_check_start(struct line_check *stage);

/* Only line ends that are all alike can change with the mail's and lose nothing. */
static inline bool line_ends_are_alike(const struct line_check *lines)
{
    return !lines->has_bare_cr && !(lines->has_bare_lf && lines->has_crlf);
}

/* This notes what 7-bit transport cannot carry (RFC 2045 2.7). */
struct transport_check {
    struct line_check lines;
    bool has_barred_byte; /* There is a NUL or an 8-bit byte. */
    bool has_escape;      /* There is an ESC. This is not sought after a barred byte. */
    /* Private: */
    struct sink check_lines;
};

struct sink mci_transport_check_start(struct transport_check *stage);

static inline bool needs_encoding(const struct transport_check *check)
{
    return check->has_barred_byte || check->lines.has_long_line || check->lines.has_bare_cr;
}

/* This looks for a blank inside a line, which prose has and base64 has not. */
struct blank_check {
    bool found;
    /* Private: */
    bool in_line, after_blank;
};

struct sink mci_blank_check_start(struct blank_check *stage);

/* This looks for a NUL, an ESC or a C1 control in its UTF-8 form. */
struct control_check {
    bool found;
    /* Private: */
    bool after_c2;
};

struct sink mci_control_check_start(struct control_check *stage);

/* This looks for a line that starts as a delimiter around a part does. */
struct boundary_check {
    bool found;
    /* Private: */
    const struct entity *part;
    bool keeps_line; /* The present line may start with a hyphen. */
    size_t kept_size;
    char kept[LINE_MAX_BYTES + 2];
};

/* The part must last until the stream ends. */
struct sink mci_boundary_check_start(struct boundary_check *stage, const struct entity *part);

/* This counts the messages that a body would start if it were in a mailbox. */
struct separator_count {
    uint64_t count;
    /* Private: */
    struct pool *pool;
    mc_parser *parser;
};

/* The stream must be ended, since only that frees the stage's parser. */
struct sink mci_separator_count_start(struct separator_count *stage, struct pool *pool);

/* A finder looks for a short text. */
enum { WANTED_MAX = 32 };

struct finder {
    bool found;
    /* Private: */
    mc_text wanted;
    size_t kept_size;
    char kept[2 * WANTED_MAX]; /* the end of the last piece, and the start of the next */
};

/* The text has from 2 to WANTED_MAX bytes, and must last. Its second byte should be rare. */
struct sink mci_finder_start(struct finder *stage, mc_text wanted);

struct census {
    uint64_t size, eight_bit;
    struct jis_search jis;
    struct utf8_census utf8;
    struct tail tail;
    size_t start_size;
    /* Private: */
    size_t start_wanted;
    char start[META_REACH];
};

enum census_needs {
    CENSUS_OF_LABELLED_TEXT, /* The census stops counting UTF-8 once that proves invalid. */
    CENSUS_OF_UNLABELLED_TEXT,
    CENSUS_OF_UNLABELLED_HTML
};

struct sink mci_census_start(struct census *stage, enum census_needs needs);

/* Take ASCII at the start of the text that needs no counting. */
void mci_census_skip(struct census *stage, mc_text ascii);

/* The first bytes, if the text is unlabelled: as many as could name its charset. */
static inline mc_text census_start_of_text(const struct census *stage)
{
    return (mc_text){stage->start, stage->start_size};
}

#endif
