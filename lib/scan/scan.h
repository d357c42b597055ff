/* This is what the kernels that look through mail share with the parser. */
#ifndef MC_SCAN_H
#define MC_SCAN_H

#include "kernel.h"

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

#endif
