#include "spool.h"

#include "diag.h"

#include <stdlib.h>
#include <string.h>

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

void spool_add(struct spool *spool, mc_text text)
{
    if (!spool->failed && spool->size && spool->size + text.size > IN_MEMORY)
        move_to_file(spool);
    if (spool->failed || !text.size)
        return;
    if (spool->size + text.size > spool->capacity) {
        spool->capacity = spool->size + spool->size / 2 + text.size + 256;
        spool->text = require_memory(realloc(spool->text, spool->capacity));
    }
    memcpy(spool->text + spool->size, text.data, text.size);
    spool->size += text.size;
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
