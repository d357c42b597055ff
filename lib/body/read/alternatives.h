/* Of each multipart/alternative, the first alternative that has any text is chosen. This stage
 * holds white space back until its alternative shows more than that. If the chosen one may be a
 * stub, it also holds the HTML of each later one, and gives the first that says much more. */
#ifndef MC_ALTERNATIVES_H
#define MC_ALTERNATIVES_H

#include "body/context.h"
#include "body/read/stub.h"

enum stub_phase {
    NO_STUB,
    TRYING_HTML, /* The chosen text is short, and the text of later HTML is held. */
    GIVING_HTML  /* That could not be held, and is given as it comes, so that nothing is lost. */
};

struct alternatives {
    size_t finished;    /* the depth of the one that has been chosen from, or 0 */
    struct hold blanks; /* the white space that the present alternative starts with */
    /* Private: */
    struct body_context *context;
    size_t depth;    /* how many multipart/alternative parts are open */
    size_t answered; /* how many of the open ones, from the outermost, have had text */
    struct sink next;
    /* These are for stubs. */
    bool minds_stubs;
    uint64_t given;                          /* how many bytes have been given inside any of them */
    uint64_t given_before[MC_DEPTH_MAX + 1]; /* that count at the start of each that is open */
    struct buffer last_given;                /* at least the last STUB_LIMIT of those bytes */
    enum stub_phase phase;
    size_t finished_part_depth; /* the depth of the finished one among all parts */
    bool has_html_text, owes_empty_line;
    struct stub stub;
};

/* The sink takes the text of one part after another, as UTF-8 in whole characters and lines. */
struct sink mci_alternatives_start(struct alternatives *stage, struct body_context *context,
                                   bool minds_stubs, struct sink next);

/* Whether a part that comes after the chosen alternative is to be read all the same. */
bool mci_alternatives_try(const struct alternatives *stage, const mc_part *part);

/* Call these at the end of every part's header, and at the end of every part. */
void mci_alternatives_enter(struct alternatives *stage, const mc_part *part);
void mci_alternatives_leave(struct alternatives *stage, const mc_part *part);

/* Forget the parts that are open. */
void mci_alternatives_reset(struct alternatives *stage);

#endif
