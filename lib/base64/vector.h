/* The decoding loop of the vector kernels. Include a header of simd/ first. */
#ifndef MC_BASE64_VECTOR_H
#define MC_BASE64_VECTOR_H

#include "base64/base64.h"

/* Pack 64 characters of either alphabet to 48 bytes. May write a BLOCK. */
typedef void block_packer(uint8_t *out, const uint8_t *in, const uint8_t *values);

/* Characters gathered before they are packed: enough for the stores to have left the core. */
enum { GATHERED = 4096 };

/* Un-read the characters of a group that is not whole, and the white space among them. */
ALWAYS_INLINE void give_back(struct cursor *at, size_t count, const uint8_t *values)
{
    while (count) {
        const uint8_t c = *--at->in;

        count -= values[c] != NOT_BASE64;
        at->line -= c == '\n';
    }
}

/* Copy characters of the alphabet to `next`, without white space. False at anything else. */
ALWAYS_INLINE bool gather_block(struct cursor *at, uint8_t **next, const struct byte_set *alphabet,
                                const struct byte_set *spaces)
{
    const block b = block_load(at->in);
    const uint64_t data = block_in_set(b, alphabet), lf = block_equal(b, '\n');
    const uint64_t odd = ~(data | block_in_set(b, spaces));

    if (UNLIKELY(odd)) {
        *next = block_compress(*next, b, data & before_first(odd));
        at->line += count_bits(lf & before_first(odd));
        at->in += first_bit(odd);
        return false;
    }
    *next = block_compress(*next, b, data);
    at->line += count_bits(lf);
    at->in += BLOCK;
    return true;
}

/* In two passes, so that neither depends on where the lines end. */
ALWAYS_INLINE void base64_decode_blocks(struct cursor *cursor, const struct base64_classes *classes,
                                        block_packer *pack_block)
{
    _Alignas(BLOCK) uint8_t gathered[GATHERED + 2 * BLOCK];
    const struct byte_set alphabet = classes->alphabet, spaces = classes->spaces;
    struct cursor at = *cursor;
    size_t count = 0;

    for (bool ordinary = true; ordinary;) {
        uint8_t *next = gathered + count;

        while (ordinary && next < gathered + GATHERED)
            ordinary = at.end - at.in >= BLOCK && gather_block(&at, &next, &alphabet, &spaces);
        count = (size_t)(next - gathered);

        const size_t whole = ordinary ? GATHERED : count / 4 * 4;
        for (size_t i = 0; i < whole / BLOCK + (whole % BLOCK != 0); i++)
            pack_block(at.out + 48 * i, gathered + BLOCK * i, classes->values);
        at.out += whole / 4 * 3;
        count -= whole;
        if (ordinary)
            memcpy(gathered, gathered + GATHERED, BLOCK);
    }
    give_back(&at, count, classes->values);
    *cursor = at;
}

#endif
