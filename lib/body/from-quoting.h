/* In a mailbox, a body line of any number of > and then "From " has one > more than it means. */
#ifndef MC_FROM_QUOTING_H
#define MC_FROM_QUOTING_H

#include "buffer.h"

struct from_quoting {
    bool adds;
    bool in_text; /* the line so far has more than > */
    size_t held_size;
    char held[sizeof ">From"];
    struct buffer joined, out;
};

static inline void from_quoting_start(struct from_quoting *quoting, bool adds)
{
    quoting->adds = adds;
    quoting->in_text = false;
    quoting->held_size = 0;
}

/* The text with the quoting added or removed, until the next call. */
mc_text mci_from_quoting_step(struct from_quoting *quoting, mc_text text, bool last);

#endif
