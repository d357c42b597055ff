/* The end of a chain that counts the messages that a body would start if it were in a mailbox. */
#ifndef MC_SEPARATOR_COUNT_H
#define MC_SEPARATOR_COUNT_H

#include "body/stages/sink.h"

struct separator_count {
    uint64_t count;
    /* Private: */
    struct pool *pool;
    mc_parser *parser;
};

/* The stream must be ended, since only that frees the stage's parser. */
struct sink mci_separator_count_start(struct separator_count *stage, struct pool *pool);

#endif
