/* The kernels that look through mail, and what they share with the parser. */
#ifndef MC_SCAN_H
#define MC_SCAN_H

#include "kernel.h"

/*
 * A line-finding kernel moves the cursor on, counting lines, and stops at or before the first LF
 * that has "--" or "Fr" after it.
 */

/* A line of a header with the indented lines after it. */
struct folded_line {
    uint32_t size, lines;
    uint32_t name_size; /* 0 if it is no field */
    uint32_t colon;
    bool is_length; /* Content-Length or Content-MD5 */
    bool plain;     /* see mc_event */
    bool too_long;
    bool needs_type; /* it may hold unlabelled 8-bit text */
    uint8_t damage;  /* an mc_damage */
};

enum { FOLDED_AT_ONCE = 2 * BLOCK, FOLDED_TEXT_MAX = 8192 };

/*
 * A listing kernel gives the size, lines and plainness of the first folded lines of up to
 * FOLDED_TEXT_MAX bytes, and returns their count. It stops soon after an empty line.
 */

/*
 * A skipping kernel returns an offset at or before the first place where the text has a pair of
 * bytes, or a byte that is not in a set. Without one, that may be any offset up to the size.
 */

#endif
