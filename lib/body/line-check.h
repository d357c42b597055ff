/* What a stream holds that 7-bit transport cannot carry (RFC 2045 2.7). */
#ifndef MC_LINE_CHECK_H
#define MC_LINE_CHECK_H

#include "text.h"

/* Starts as zeros. */
struct line_check {
    bool long_line, bare_cr, bare_lf, nul, eight_bit;
    size_t column; /* stops growing once it is too large */
    bool after_cr;
};

void mci_check_lines(struct line_check *check, mc_text piece, bool last);

static inline bool needs_encoding(const struct line_check *check)
{
    return check->long_line || check->bare_cr || check->nul || check->eight_bit;
}

#endif
