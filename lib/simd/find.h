/* Looking for a kind of byte that is likely to come soon, a vector at a time. */
#ifndef MC_SIMD_FIND_H
#define MC_SIMD_FIND_H

#include "simd/lanes.h"
#include "text.h"

/*
 * The offset of the next byte for which a test is true, or the text's size. Inlined with its test.
 * A loop over the bytes would be mispredicted at its end each time.
 */
static inline __attribute__((always_inline)) size_t find_near(mc_text text, size_t start,
                                                              lanes (*test)(lanes))
{
    for (; start + LANES <= text.size; start += LANES) {
        const unsigned found = lanes_mask(test(lanes_load(text.data + start)));

        if (found)
            return start + lanes_first(found);
    }
    const size_t left = text.size - start;
    const unsigned found =
        text.size < LANES
            ? lanes_mask(test(lanes_load_short(text.data, text.size))) >> start
            : lanes_mask(test(lanes_load(text.data + text.size - LANES))) >> (LANES - left);

    return start + lanes_first(found | 1U << left);
}

#endif
