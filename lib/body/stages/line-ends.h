/* Text with one kind of line end, in the place of each LF with any CRs before it, and other CRs. */
#ifndef MC_LINE_ENDS_H
#define MC_LINE_ENDS_H

#include "body/stages/gathering.h"

struct line_ends {
    mc_text line_end;
    uint64_t pending_crs;
    struct gathering out;
};

struct sink mci_line_ends_start(struct line_ends *stage, struct pool *pool, mc_text line_end,
                                struct sink next);

#endif
