/* In a mailbox, a body line of any number of > and then "From " has one > more than it means. */
#ifndef MC_FROM_QUOTING_H
#define MC_FROM_QUOTING_H

#include "body/stages/sink.h"

enum quoting { ADD_QUOTING, REMOVE_QUOTING };

struct from_quoting {
    enum quoting job;
    bool in_text; /* the line so far has more than > */
    size_t held_size;
    char held[sizeof ">From"];
    struct buffer joined, out;
    struct sink next;
};

struct sink mci_from_quoting_start(struct from_quoting *stage, struct pool *pool, enum quoting job,
                                   struct sink next);

#endif
