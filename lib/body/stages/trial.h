/* A conversion that tells whether it changed any byte, and gives up at the first invalid one. */
#ifndef MC_TRIAL_H
#define MC_TRIAL_H

#include "body/stages/conversion.h"

struct trial {
    bool changes;
    uint64_t bytes, characters; /* that went in, and that came out */
    /* Private: */
    struct conversion conversion;
    struct buffer unmatched; /* input that the output has yet to repeat */
    struct sink convert, next;
};

struct sink mci_trial_start(struct trial *stage, struct pool *pool, struct converter *converter,
                            const struct charset *charset, struct sink next);

static inline bool trial_is_exact(const struct trial *stage)
{
    return conversion_is_exact(&stage->conversion);
}

#endif
