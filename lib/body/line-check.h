/* What a stream holds that 7-bit transport cannot carry (RFC 2045 2.7). */
#ifndef MC_LINE_CHECK_H
#define MC_LINE_CHECK_H

#include "text.h"

/* Starts as zeros. */
struct line_end_check {
    bool bare_cr, bare_lf, crlf;
    bool after_cr;
};

void mci_check_line_ends(struct line_end_check *check, mc_text piece, bool last);

/* Only then can they change with the mail's and lose nothing. */
static inline bool line_ends_are_alike(const struct line_end_check *check)
{
    return !check->bare_cr && !(check->bare_lf && check->crlf);
}

/* Starts as zeros. */
struct line_check {
    bool long_line, nul, eight_bit;
    struct line_end_check ends;
    size_t column; /* stops growing once it is too large */
};

void mci_check_lines(struct line_check *check, mc_text piece, bool last);

static inline bool needs_encoding(const struct line_check *check)
{
    return check->long_line || check->ends.bare_cr || check->nul || check->eight_bit;
}

#endif
