/* Output that a stage makes in small bits, and hands on in pieces of a bounded size. */
#ifndef MC_GATHERING_H
#define MC_GATHERING_H

#include "body/stages/sink.h"

struct gathering {
    struct buffer buffer;
    struct sink next;
};

static inline void gathering_start(struct gathering *out, struct pool *pool, struct sink next)
{
    pool_use(pool, &out->buffer);
    out->next = next;
}

static inline void gathering_flush(struct gathering *out, bool last)
{
    sink_take(out->next, buffer_text(&out->buffer), last);
    buffer_clear(&out->buffer);
}

/* A bit is never cut, so whole characters stay whole. */
static inline void gather(struct gathering *out, mc_text bit)
{
    buffer_add(&out->buffer, bit);
    if (out->buffer.size >= SLICE)
        gathering_flush(out, false);
}

static inline void gather_copies(struct gathering *out, mc_text bit, uint64_t count)
{
    for (; count; count--)
        gather(out, bit);
}

#endif
