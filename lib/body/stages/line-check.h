/* The end of a chain that notes how long the lines of a stream are, and how they end. */
#ifndef MC_LINE_CHECK_H
#define MC_LINE_CHECK_H

#include "body/stages/sink.h"

struct line_check {
    bool has_long_line; /* of more than 998 bytes */
    bool has_bare_cr, has_bare_lf, has_crlf;
    /* Private: */
    bool after_cr;
    size_t column; /* stops growing once it is too large */
};

struct sink mci_line_check_start(struct line_check *stage);

/* Only then can they change with the mail's and lose nothing. */
static inline bool line_ends_are_alike(const struct line_check *lines)
{
    return !lines->has_bare_cr && !(lines->has_bare_lf && lines->has_crlf);
}

#endif
