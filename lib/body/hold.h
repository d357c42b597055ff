/* Bytes that must be seen whole before any is written: in memory, and beyond that in a store. */
#ifndef MC_HOLD_H
#define MC_HOLD_H

#include "buffer.h"

enum {
    HELD_IN_MEMORY = 4 * 1024 * 1024,
    SLICE = 64 * 1024 /* the most that a stage works on at once, which keeps it in cache */
};

/* Takes the next piece of a stream. An empty one may come only as the last. */
typedef void sink(mc_body *body, mc_text piece, bool last);

struct hold {
    const mc_body_calls *calls;
    struct buffer memory, recalled;
    uint64_t stored;
    bool store_failed;
};

static inline void hold_clear(struct hold *hold)
{
    buffer_clear(&hold->memory);
    hold->stored = 0;
}

/* False if none of the piece could be held. What was held before is still there. */
bool mci_hold_add(struct hold *hold, mc_text piece);

/* Give the text, or all that is held, to a sink in slices; the last call is made only if `last`. */
void mci_pour(mc_text text, sink *to, mc_body *body, bool last);
void mci_hold_pour(struct hold *hold, sink *to, mc_body *body, bool last);

#endif
