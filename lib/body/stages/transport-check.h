/* The end of a chain that notes what 7-bit transport cannot carry (RFC 2045 2.7). */
#ifndef MC_TRANSPORT_CHECK_H
#define MC_TRANSPORT_CHECK_H

#include "body/stages/line-check.h"

struct transport_check {
    struct line_check lines;
    bool has_barred_byte; /* a NUL, or one of 8 bits */
    /* Private: */
    struct sink check_lines;
};

struct sink mci_transport_check_start(struct transport_check *stage);

static inline bool needs_encoding(const struct transport_check *check)
{
    return check->has_barred_byte || check->lines.has_long_line || check->lines.has_bare_cr;
}

#endif
