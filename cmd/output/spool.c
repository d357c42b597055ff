#include "spool.h"

#include "common/diag.h"

#include <stdlib.h>

enum { IN_MEMORY = 4 * 1024 * 1024 };

static void move_to_file(struct spool *spool)
{
    spool->failed =
        !scratch_write(&spool->file, spool->in_file, (mc_text){spool->text, spool->size});
    if (spool->failed)
        return;
    spool->in_file += spool->size;
    spool->size = 0;
}

bool spool_make_room(struct spool *spool, size_t size)
{
    spool->room = 0;
    if (!spool->failed && spool->size && spool->size + size > IN_MEMORY)
        move_to_file(spool);
    if (spool->failed || !size)
        return false;
    spool->room = size + 256;
    if (spool->size + spool->room > spool->capacity) {
        spool->capacity = spool->size + spool->size / 2 + spool->room;
        spool->text = require_memory(realloc(spool->text, spool->capacity));
    }
    return true;
}

bool spool_take(struct spool *spool, mc_text *piece)
{
    static char buffer[65536];
    const uint64_t left = spool->in_file - spool->taken;

    if (!left) {
        *piece = (mc_text){spool->text, spool->size};
        spool->size = 0;
        return piece->size > 0;
    }
    *piece = (mc_text){buffer, left < sizeof buffer ? (size_t)left : sizeof buffer};
    if (!scratch_read(&spool->file, spool->taken, buffer, piece->size)) {
        spool->failed = true;
        return false;
    }
    spool->taken += piece->size;
    return true;
}

void spool_clear(struct spool *spool)
{
    spool->in_file = spool->taken = spool->size = 0;
    spool->failed = false;
}
