/* Text with one kind of line end, in the place of each LF with any CRs before it, and other CRs. */
#ifndef MC_LINE_ENDS_H
#define MC_LINE_ENDS_H

#include "body/hold.h"

struct line_ends {
    mc_text line_end;
    uint64_t pending_crs;
    struct buffer out;
};

static inline void line_ends_start(struct line_ends *lines, mc_text line_end)
{
    lines->line_end = line_end;
    lines->pending_crs = 0;
}

void mci_line_ends_step(struct line_ends *lines, mc_text piece, bool last, sink *to, mc_body *body);

#endif
