/* The loops of the scanning kernels. Include a header of simd/ first. */
#ifndef MC_SCAN_VECTOR_H
#define MC_SCAN_VECTOR_H

#include "scan/scan.h"

static inline void find_line(struct cursor *at)
{
    const uint8_t *in = at->in;
    uint64_t line = at->line;

    for (; at->end - in >= BLOCK + 2; in += BLOCK) {
        /* What the system has just read is in no near cache. A hint may point anywhere. */
        __builtin_prefetch((const void *)((uintptr_t)in + 8 * BLOCK));

        const block next = block_load(in + 1);
        const uint64_t lf = block_equal(block_load(in), '\n');
        uint64_t found = lf & (block_equal(next, '-') | block_equal(next, 'F'));

        if (UNLIKELY(found)) {
            const block second = block_load(in + 2);

            found &= block_equal(second, '-') | block_equal(second, 'r');
            if (found) {
                line += count_bits(lf & before_first(found));
                in += first_bit(found);
                break;
            }
        }
        line += count_bits(lf);
    }
    at->in = in;
    at->line = line;
}

static inline size_t list_folded(const uint8_t *text, size_t size, struct folded_line *folded_lines)
{
    /* Printable ASCII but *, and tab and LF. Row n holds the bytes whose low nibble is n. */
    static const struct byte_set ordinary = {{0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc, 0xfc,
                                              0xfd, 0xf9, 0xfc, 0xfc, 0xfc, 0xfc, 0x7c}};
    size_t count = 0, start = 0, lines = 0;
    uint64_t odd_before = 0, last_line = 0;

    for (size_t i = 0; i + BLOCK < size && count <= FOLDED_AT_ONCE - BLOCK && !last_line;
         i += BLOCK) {
        const block b = block_load(text + i), next = block_load(text + i + 1);
        const uint64_t before_lf = block_equal(next, '\n');
        uint64_t lf = block_equal(b, '\n');
        uint64_t odd = (~block_in_set(b, &ordinary) & ~(block_equal(b, '\r') & before_lf)) |
                       (block_equal(b, '=') & block_equal(next, '?'));
        uint64_t ends = lf & ~(block_equal(next, ' ') | block_equal(next, '\t'));

        last_line = ends & (before_lf | block_equal(next, '\r'));
        for (; ends; ends &= ends - 1) {
            const uint64_t own = ends ^ (ends - 1);
            const size_t end = i + first_bit(ends) + 1;

            folded_lines[count++] =
                (struct folded_line){.size = (uint32_t)(end - start),
                                     .lines = (uint32_t)(lines + count_bits(lf & own)),
                                     .plain = !(odd_before | (odd & own))};
            start = end;
            lines = odd_before = 0;
            lf &= ~own;
            odd &= ~own;
        }
        lines += count_bits(lf);
        odd_before |= odd;
    }
    return count;
}

static inline size_t skip_to_pair(const uint8_t *text, size_t size, const char pair[2])
{
    const char first = pair[0], second = pair[1];
    size_t i = 0;

    for (; i + BLOCK < size; i += BLOCK) {
        const uint64_t found = block_equal(block_load(text + i), first) &
                               block_equal(block_load(text + i + 1), second);

        if (found)
            return i + first_bit(found);
    }
    return i;
}

static inline size_t skip_set(const uint8_t *text, size_t size, const struct byte_set *set)
{
    size_t i = 0;

    for (; i + BLOCK <= size; i += BLOCK) {
        const uint64_t found = ~block_in_set(block_load(text + i), set);

        if (found)
            return i + first_bit(found);
    }
    return i;
}

#endif
