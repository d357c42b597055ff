/*
 * Of each multipart/alternative, only the first alternative that has any text is wanted. This stage
 * holds white space back until its alternative shows more than that.
 */
#ifndef MC_ALTERNATIVES_H
#define MC_ALTERNATIVES_H

#include "body/context.h"

struct alternatives {
    size_t depth;       /* how many are open */
    size_t answered;    /* how many of those, from the outermost, have had text */
    size_t finished;    /* the depth of the one that wants no more; or 0 */
    struct hold blanks; /* of the present alternative */
    struct sink next;
};

/* The sink takes the text of one part after another, as UTF-8 in whole characters. */
struct sink mci_alternatives_start(struct alternatives *stage, struct body_context *context,
                                   struct sink next);

/* Forget the parts that are open. */
void mci_alternatives_reset(struct alternatives *stage);

/* Tell it of every part. */
void mci_alternatives_enter(struct alternatives *stage, const mc_part *part);
void mci_alternatives_leave(struct alternatives *stage, const mc_part *part);

/* Forget the white space that is held, which otherwise comes before its alternative's first text.
 */
static inline void alternatives_drop_blanks(struct alternatives *stage)
{
    mci_hold_clear(&stage->blanks);
}

static inline bool alternatives_want_text(const struct alternatives *stage)
{
    return !stage->finished;
}

#endif
