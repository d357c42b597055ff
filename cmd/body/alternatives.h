/* Of each multipart/alternative, only the first alternative that has any text is printed. */
#ifndef CMD_ALTERNATIVES_H
#define CMD_ALTERNATIVES_H

#include "common/spool.h"

/* Starts as zeros. */
struct alternatives {
    size_t depth;        /* how many are open */
    size_t answered;     /* how many of those, from the outermost, have had text */
    size_t finished;     /* the depth of the one that wants no more; or 0 */
    struct spool blanks; /* of the present alternative, until it shows text */
};

/* Follow the start and end of every part. */
void alternatives_follow(struct alternatives *alternatives, const mc_event *event);

static inline bool alternatives_want_text(const struct alternatives *alternatives)
{
    return !alternatives->finished;
}

/* Pass text on to `print`, now or when it is clear that its alternative has more than blanks. */
void alternatives_pass(struct alternatives *alternatives, mc_text text, spool_reader *print,
                       void *state);

#endif
