#include "body/stages/hold.h"

enum { EXTENT = 256 * SLICE };

void mci_hold_init(struct hold *hold, struct pool *pool, struct store *store)
{
    hold->store = store;
    pool_use(pool, &hold->memory);
    pool_use(pool, &hold->pending);
    pool_use(pool, &hold->extents);
    pool_use(pool, &hold->recalled);
}

/* A hold keeps its extents, so one that has the store to itself starts at offset 0 each time. */
void mci_hold_clear(struct hold *hold)
{
    buffer_clear(&hold->memory);
    buffer_clear(&hold->pending);
    hold->stored = 0;
}

static uint64_t place_in_store(const struct hold *hold, uint64_t offset)
{
    const uint64_t *const extents = (void *)hold->extents.data;

    assert(offset / EXTENT < hold->extents.size / sizeof *extents);
    return extents[offset / EXTENT] + offset % EXTENT;
}

static bool claim_extent(struct hold *hold)
{
    struct store *const store = hold->store;

    if (!buffer_reserve(&hold->extents, sizeof store->size))
        return false;
    buffer_push(&hold->extents, &store->size, sizeof store->size);
    store->size += EXTENT;
    return true;
}

static bool store_pending(struct hold *hold)
{
    const mc_body_calls *const calls = hold->store->calls;
    const bool has_room = hold->stored / EXTENT < hold->extents.size / sizeof(uint64_t);

    assert(hold->pending.size == SLICE);
    if (!buffer_reserve(&hold->recalled, SLICE) || (!has_room && !claim_extent(hold)))
        return false;
    if (!calls->store(calls->state, place_in_store(hold, hold->stored),
                      buffer_text(&hold->pending))) {
        hold->store->failed = true;
        return false;
    }
    hold->stored += SLICE;
    buffer_clear(&hold->pending);
    return true;
}

static bool fits_in_memory(const struct hold *hold, size_t size)
{
    if (!hold->store->calls->store)
        return true;
    return !hold->stored && !hold->pending.size && size <= HELD_IN_MEMORY - hold->memory.size;
}

mc_text mci_hold_add(struct hold *hold, mc_text piece)
{
    if (fits_in_memory(hold, piece.size)) {
        if (!buffer_reserve(&hold->memory, piece.size))
            return piece;
        buffer_add(&hold->memory, piece);
        return TEXT("");
    }
    while (piece.size && (hold->pending.size < SLICE || store_pending(hold))) {
        const mc_text part = text_up_to(piece, SLICE - hold->pending.size);

        if (!buffer_reserve(&hold->pending, part.size))
            break;
        buffer_add(&hold->pending, part);
        piece = text_from(piece, part.size);
    }
    return piece;
}

void mci_hold_pour(struct hold *hold, struct sink to, bool last)
{
    const mc_body_calls *const calls = hold->store->calls;

    if (!hold->stored && !hold->pending.size) {
        sink_pour(to, buffer_text(&hold->memory), last);
        return;
    }
    sink_pour(to, buffer_text(&hold->memory), false);
    for (uint64_t done = 0; done < hold->stored; done += SLICE) {
        if (!calls->recall(calls->state, place_in_store(hold, done), hold->recalled.data, SLICE)) {
            hold->store->failed = true;
            sink_take(to, TEXT(""), last);
            return;
        }
        sink_take(to, (mc_text){hold->recalled.data, SLICE}, false);
    }
    sink_take(to, buffer_text(&hold->pending), last);
}

static void pour_whole(void *state, struct sink to)
{
    mci_hold_pour(state, to, true);
}

struct source mci_hold_source(struct hold *hold)
{
    return (struct source){pour_whole, hold};
}
