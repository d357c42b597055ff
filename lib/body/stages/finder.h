/* The end of a chain that looks for a short text. */
#ifndef MC_FINDER_H
#define MC_FINDER_H

#include "body/stages/sink.h"

enum { WANTED_MAX = 32 };

struct finder {
    bool found;
    /* Private: */
    mc_text wanted;
    size_t kept_size;
    char kept[2 * WANTED_MAX]; /* the end of the stream so far, with room for the next start */
};

/* The text has from 2 to WANTED_MAX bytes, and must last. Its second byte should be rare. */
struct sink mci_finder_start(struct finder *stage, mc_text wanted);

#endif
