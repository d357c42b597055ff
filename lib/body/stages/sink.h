/* A body flows through a chain of stages. A stage owns its state, which starts as zeros. Its start
 * function gets it ready for a stream, names the next stage, and returns the sink that feeds it.
 * Every split of a stream into pieces gives the same result. */
#ifndef MC_SINK_H
#define MC_SINK_H

#include "buffer.h"

enum { SLICE = 64 * 1024 }; /* A chain gets at most this at once, to stay in cache. */

struct sink {
    /* An empty piece may come only as the last. A piece lasts until the call returns. */
    void (*take)(void *state, mc_text piece, bool last);
    void *state;
};

static inline void sink_take(struct sink sink, mc_text piece, bool last)
{
    assert(sink.take);
    if (piece.size || last)
        sink.take(sink.state, piece, last);
}

static inline void sink_end(struct sink sink)
{
    sink_take(sink, TEXT(""), true);
}

/* Give a sink text of any size, in slices. */
static inline void sink_pour(struct sink sink, mc_text text, bool last)
{
    for (; text.size > SLICE; text = text_from(text, SLICE))
        sink_take(sink, text_slice(text, 0, SLICE), false);
    sink_take(sink, text, last);
}

/* A source can give all of a stream to a sink, again and again. */
struct source {
    void (*pour)(void *state, struct sink to);
    void *state;
};

/* The end of a chain whose output nobody wants. */
extern const struct sink mci_nowhere;

/* A tee is a stage that feeds two others. */
struct tee {
    struct sink first, second;
};

struct sink mci_tee_start(struct tee *tee, struct sink first, struct sink second);

/* A gathering collects a stage's small bits of output, and hands them on in bounded pieces. */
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
