/* A stage for one of the four codecs. */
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
    mc_codec *codec; /* in `memory`; NULL if there was none to be had */
    struct buffer memory, out;
    struct sink next;
};

struct sink mci_transfer_start(struct transfer *stage, struct pool *pool,
                               struct codec_choice choice, struct sink next);

/* As mc_codec_defect_line(). */
uint64_t mci_transfer_defect_line(const struct transfer *stage, mc_defect defect);

/* In a mailbox, a body line of any number of > and then "From " has one > more than it means. */
enum quoting { ADD_QUOTING, REMOVE_QUOTING };

struct from_quoting {
    enum quoting job;
    bool in_text; /* the line so far has more than > */
    size_t held_size;
    char held[sizeof ">From"];
    struct buffer joined, out;
    struct sink next;
};

struct sink mci_from_quoting_start(struct from_quoting *stage, struct pool *pool, enum quoting job,
                                   struct sink next);

/* From a body as it is written to its bytes: unquote From, then undo the transfer encoding. */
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
