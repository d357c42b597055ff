/* A spool holds bytes that must wait for their turn to be written. There may be any number of them,
 * since all but the last few megabytes go to a scratch file. */
#ifndef CMD_SPOOL_H
#define CMD_SPOOL_H

#include "scratch.h"

#include <string.h>

/* This starts as zeros. It keeps its memory and its file until the program ends. */
struct spool {
    bool failed; /* Bytes are lost, and that has been reported. */
    /* Private: */
    struct scratch file;
    uint64_t in_file, taken;
    char *text; /* the bytes that follow those in the file */
    size_t size, capacity;
    size_t room; /* This much can be added with no further look. */
};

/* This is private. It returns false if there is nothing to copy, or the spool has failed. */
bool spool_make_room(struct spool *spool, size_t size);

static inline void spool_add(struct spool *spool, mc_text text)
{
    if (text.size < spool->room || spool_make_room(spool, text.size)) {
        memcpy(spool->text + spool->size, text.data, text.size);
        spool->size += text.size;
        spool->room -= text.size;
    }
}

static inline bool spool_is_empty(const struct spool *spool)
{
    return !spool->size && !spool->in_file;
}

/* Take the oldest bytes, which last until the next call for any spool. Returns false at the end,
 * and the spool must then be cleared. */
bool spool_take(struct spool *spool, mc_text *piece);

/* Forget the bytes, and any failure. */
void spool_clear(struct spool *spool);

#endif
