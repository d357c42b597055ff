/* A body codec with a buffer for its output. */
#ifndef MC_TRANSFER_H
#define MC_TRANSFER_H

#include "buffer.h"

struct transfer {
    mc_codec *codec; /* NULL passes the bytes on as they are */
    struct buffer out;
};

void mci_transfer_start(struct transfer *transfer, mc_codec_kind kind, unsigned flags,
                        size_t width);
void mci_transfer_stop(struct transfer *transfer);

/* The result lasts until the next call. */
mc_text mci_transfer_step(struct transfer *transfer, mc_text piece, bool last);

#endif
