/* A scratch file holds what is too large for memory. It lies under $TMPDIR, and is unlinked at
 * once, so nothing is left behind. */
#ifndef CMD_SCRATCH_H
#define CMD_SCRATCH_H

#include "mimecodec.h"

/* This starts as zeros. The file is made at the first write, and failures are reported. */
struct scratch {
    bool open;
    int fd;
};

bool scratch_write(struct scratch *scratch, uint64_t offset, mc_text bytes);
bool scratch_read(const struct scratch *scratch, uint64_t offset, void *data, size_t size);

#endif
