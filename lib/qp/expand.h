/*
 * Escaping with 16-byte shuffles. Four bytes are each laid out as first character, two digits and
 * a spare; the shuffle for a four-bit mask keeps the digits of those that the mask names.
 */
#ifndef MC_QP_EXPAND_H
#define MC_QP_EXPAND_H

#include "kernel.h"

#define KEEP_1(m, i) ((m) >> (i)&1 ? 3 : 1)
#define START_1(m) KEEP_1(m, 0)
#define START_2(m) (START_1(m) + KEEP_1(m, 1))
#define START_3(m) (START_2(m) + KEEP_1(m, 2))
#define SOURCE(m, j)                                                                               \
    ((j) < START_1(m)   ? (j)                                                                      \
     : (j) < START_2(m) ? (j)-START_1(m) + 4                                                       \
     : (j) < START_3(m) ? (j)-START_2(m) + 8                                                       \
                        : (j)-START_3(m) + 12)
#define SOURCES(m, j) SOURCE(m, j), SOURCE(m, (j) + 1), SOURCE(m, (j) + 2), SOURCE(m, (j) + 3)
#define EXPAND_ROW(m)                                                                              \
    {                                                                                              \
        SOURCES(m, 0), SOURCES(m, 4), SOURCES(m, 8)                                                \
    }
#define EXPAND_ROWS(m) EXPAND_ROW(m), EXPAND_ROW((m) + 1), EXPAND_ROW((m) + 2), EXPAND_ROW((m) + 3)

/*
 * The offset of the shuffle for the four bytes from `first` on, of 32 that a mask describes. It has
 * as many bits set as they have escapes. One rotation both finds those bits and scales them.
 */
ALWAYS_INLINE size_t expand_offset(uint32_t mask, size_t first)
{
    const size_t turn = (first - 4) % 32;

    return (mask >> turn | mask << (32 - turn) % 32) & 0xf0;
}

ALWAYS_INLINE const uint8_t *expand_shuffle(size_t offset)
{
    static const uint8_t rows[16][16] = {EXPAND_ROWS(0), EXPAND_ROWS(4), EXPAND_ROWS(8),
                                         EXPAND_ROWS(12)};
    return (const uint8_t *)rows + offset;
}

#endif
