/*
 * Each instruction set's header here defines `block`, 64 bytes in registers, and these:
 *
 *   block_load(in)                    64 bytes, at any alignment
 *   block_equal(b, byte)              a mask with bit i set if byte i is that one
 *   block_blanks(b)                   the same for a space or a tab; qp/vector.h has a default
 *   block_in_set(b, set)              the same for a struct byte_set
 *   block_compress(out, b, keep)      store the bytes that a mask names; return their end
 *   block_positions(out, mask, base)  store base + i for each bit i; return their end
 *
 * The last two may overwrite 64 elements. The loops in base64/vector.h and qp/vector.h are written
 * once, over these. This file has what the instruction sets share.
 *
 * Where speculative store bypass is off, as on many cloud hosts, a load waits for the addresses of
 * all earlier stores. A loop whose stores learn theirs late then runs one turn at a time.
 */
#ifndef MC_SIMD_BLOCK_H
#define MC_SIMD_BLOCK_H

#include "kernel.h"

/*
 * Row m lists the set bits of m, a byte each from the low end: a shuffle that compresses. The spare
 * row lets any be loaded as 16 bytes, which an x86 shuffle can do without another instruction.
 */
extern const uint64_t mci_compress_shuffles[256 + 1];

ALWAYS_INLINE size_t count_bits(uint64_t mask)
{
    return (size_t)__builtin_popcountll(mask);
}

ALWAYS_INLINE size_t first_bit(uint64_t mask)
{
    return mask ? (size_t)__builtin_ctzll(mask) : BLOCK;
}

/* The bits below the lowest set one; all of them if there is none. */
ALWAYS_INLINE uint64_t before_first(uint64_t mask)
{
    return ~mask & (mask - 1);
}

/* Four at a time, wanted or not: a branch for each bit would be mispredicted on every block. */
ALWAYS_INLINE uint16_t *positions_by_bit(uint16_t *out, uint64_t mask, size_t base)
{
    uint16_t *const end = out + count_bits(mask);

    do {
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++, mask &= mask - 1)
            *out++ = (uint16_t)(base + first_bit(mask));
    } while (UNLIKELY(mask));
    return end;
}

#endif
