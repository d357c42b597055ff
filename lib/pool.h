/* Buffers that fail together and are freed together. Starts as zeros, and so do they. */
#ifndef MC_POOL_H
#define MC_POOL_H

#include "buffer.h"

struct pool {
    bool failed; /* memory ran out */
    struct buffer *first;
};

/* Empty a buffer, which joins the pool if it is new. It must then stay where it is. */
static inline struct buffer *pool_use(struct pool *pool, struct buffer *buffer)
{
    if (!buffer->failed) {
        buffer->failed = &pool->failed;
        buffer->next = pool->first;
        pool->first = buffer;
    }
    return buffer_clear(buffer);
}

static inline void pool_free(struct pool *pool)
{
    for (struct buffer *buffer = pool->first; buffer; buffer = buffer->next)
        mci_buffer_free(buffer);
}

#endif
