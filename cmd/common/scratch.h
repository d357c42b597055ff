/* An unlinked file under $TMPDIR. */
#ifndef CMD_SCRATCH_H
#define CMD_SCRATCH_H

#include "mimecodec.h"

/* Starts as zeros. The file is made at the first write. Failures are reported. */
struct scratch {
    bool open;
    int fd;
};

bool scratch_write(struct scratch *scratch, uint64_t offset, mc_text bytes);
bool scratch_read(const struct scratch *scratch, uint64_t offset, void *data, size_t size);

#endif
