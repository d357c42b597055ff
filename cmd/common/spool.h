/* Bytes that are kept for later, in an unlinked file under $TMPDIR if they are many. */
#ifndef CMD_SPOOL_H
#define CMD_SPOOL_H

#include "mimecodec.h"

/* Starts as zeros. The file is made at the first write. Failures are reported. */
struct scratch {
    bool open;
    int fd;
};

bool scratch_write(struct scratch *scratch, uint64_t offset, mc_text bytes);
bool scratch_read(const struct scratch *scratch, uint64_t offset, void *data, size_t size);

/* Starts as zeros. */
struct spool {
    char *memory;
    size_t in_memory, capacity;
    struct scratch scratch;
    uint64_t in_file;
};

/* False, with none of them added, after a failure that has been reported. */
bool spool_add(struct spool *spool, mc_text bytes);

typedef void spool_reader(void *state, mc_text piece);
void spool_read(const struct spool *spool, spool_reader *reader, void *state);

static inline void spool_clear(struct spool *spool)
{
    spool->in_memory = spool->in_file = 0;
}

#endif
