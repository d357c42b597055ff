/* These stages stand between a body as it is written and its bytes. One runs a codec, one quotes or
 * unquotes the From lines of a mailbox, and `content` chains the two to decode a body. */
#ifndef MC_TRANSFER_H
#define MC_TRANSFER_H

#include "body/stages/sink.h"
#include "message/entity.h"

struct codec_choice {
    mc_codec_kind kind;
    unsigned flags;
    size_t width;
};

struct transfer {
    mc_codec *codec; /* It lies in `memory`, and is NULL if memory ran out. */
    struct buffer memory, out;
    struct sink next;
};

struct sink mci_transfer_start(struct transfer *stage, struct pool *pool,
                               struct codec_choice choice, struct sink next);

uint64_t mci_transfer_defect_line(const struct transfer *stage, mc_defect defect);

/* In a mailbox, a body line of any number of > and then "From " has one > more than it means. */
enum quoting { ADD_QUOTING, REMOVE_QUOTING };

struct from_quoting {
    enum quoting change;
    bool in_text; /* The line so far has more than a run of >. */
    size_t held_size;
    char held[sizeof ">From"];
    struct buffer joined, out;
    struct sink next;
};

struct sink mci_from_quoting_start(struct from_quoting *stage, struct pool *pool,
                                   enum quoting change, struct sink next);

/* This gives the bytes of a body: it unquotes From lines, then undoes the transfer encoding. */
struct content {
    bool is_encoded;
    struct from_quoting unquoting;
    struct transfer decoding;
};

struct sink mci_content_start(struct content *stage, struct pool *pool, enum encoding encoding,
                              bool in_mailbox, struct sink next);

/* The line of the body, from 1, where decoding first met a defect; or 0. */
uint64_t mci_content_defect_line(const struct content *stage, mc_defect defect);

#endif
