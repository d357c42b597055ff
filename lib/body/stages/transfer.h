/* A stage for one of the four codecs. */
#ifndef MC_TRANSFER_H
#define MC_TRANSFER_H

#include "body/stages/sink.h"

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

#endif
