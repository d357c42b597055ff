/* Of each multipart/alternative, only the first alternative that has any text is wanted. This stage
 * holds white space back until its alternative shows more than that. */
#ifndef MC_ALTERNATIVES_H
#define MC_ALTERNATIVES_H

#include "body/context.h"

struct alternatives {
    size_t depth;       /* how many multipart/alternative parts are open */
    size_t answered;    /* how many of the open ones, from the outermost, have had text */
    size_t finished;    /* the depth of the one that wants no more text, or 0 */
    struct hold blanks; /* the white space that the present alternative starts with */
    struct sink next;
};

/* The sink takes the text of one part after another, as UTF-8 in whole characters. */
struct sink mci_alternatives_start(struct alternatives *stage, struct body_context *context,
                                   struct sink next);

/* Call these at the end of every part's header, and at the end of every part. */
void mci_alternatives_enter(struct alternatives *stage, const mc_part *part);
void mci_alternatives_leave(struct alternatives *stage, const mc_part *part);

/* Forget the parts that are open. */
void mci_alternatives_reset(struct alternatives *stage);

#endif
