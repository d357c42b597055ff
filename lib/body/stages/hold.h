/* A hold keeps bytes that must be seen whole before any is written. The first stay in memory, and
 * the rest go to the caller's store. */
#ifndef MC_HOLD_H
#define MC_HOLD_H

#include "body/stages/sink.h"

enum { HELD_IN_MEMORY = 4 * 1024 * 1024 };

/* The caller has one store, which all holds share. */
struct store {
    const mc_body_calls *calls;
    uint64_t size; /* the size of the extents that have been handed out */
    bool failed;
};

struct hold {
    struct store *store;
    struct buffer memory;  /* the first bytes */
    uint64_t stored;       /* how many bytes come next, in the store, in whole slices */
    struct buffer pending; /* the last bytes, until they fill a slice */
    struct buffer extents; /* the offset in the store of each extent, as uint64_t */
    struct buffer recalled;
};

void mci_hold_init(struct hold *hold, struct pool *pool, struct store *store);

void mci_hold_clear(struct hold *hold);

static inline uint64_t hold_size(const struct hold *hold)
{
    return hold->memory.size + hold->stored + hold->pending.size;
}

static inline bool hold_is_empty(const struct hold *hold)
{
    return hold_size(hold) == 0;
}

/* Returns the end of the piece that could not be held, which is empty if all is well. */
mc_text mci_hold_add(struct hold *hold, mc_text piece);

/* Give all that is held to a sink, and end that stream only if `last`. */
void mci_hold_pour(struct hold *hold, struct sink to, bool last);

/* A source that pours all that is held as one whole stream. */
struct source mci_hold_source(struct hold *hold);

#endif
