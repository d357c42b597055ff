/* The operations of simd/block.h in AVX-512 with VBMI2. */
#ifndef MC_SIMD_AVX512_H
#define MC_SIMD_AVX512_H

#include "simd/block.h"

#include <immintrin.h>

typedef __m512i block;

/* A table of 64 bytes, made by a macro from each index. */
#define TABLE4(f, i) f(i), f((i) + 1), f((i) + 2), f((i) + 3)
#define TABLE16(f, i) TABLE4(f, i), TABLE4(f, (i) + 4), TABLE4(f, (i) + 8), TABLE4(f, (i) + 12)
#define TABLE64(f, i)                                                                              \
    TABLE16(f, i), TABLE16(f, (i) + 16), TABLE16(f, (i) + 32), TABLE16(f, (i) + 48)

ALWAYS_INLINE block block_load(const uint8_t *in)
{
    return _mm512_loadu_si512(in);
}

ALWAYS_INLINE block lookup16(const void *table, block index)
{
    return _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(table)), index);
}

ALWAYS_INLINE block low_nibbles(block b)
{
    return _mm512_and_si512(b, _mm512_set1_epi8(15));
}

ALWAYS_INLINE block high_nibbles(block b)
{
    return low_nibbles(_mm512_srli_epi16(b, 4));
}

ALWAYS_INLINE uint64_t block_equal(block b, char byte)
{
    return _mm512_cmpeq_epi8_mask(b, _mm512_set1_epi8(byte));
}

ALWAYS_INLINE uint64_t block_in_set(block b, const struct byte_set *set)
{
    static const uint8_t bits[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    return _mm512_test_epi8_mask(lookup16(set->rows, b), lookup16(bits, high_nibbles(b)));
}

ALWAYS_INLINE uint8_t *block_compress(uint8_t *out, block b, uint64_t keep)
{
    /* In a register, since compressing to memory is microcoded on Zen 4. Merging into b avoids
     * the false dependency that the zeroing form has on its destination. */
    _mm512_storeu_si512(out, _mm512_mask_compress_epi8(b, keep, b));
    return out + count_bits(keep);
}

ALWAYS_INLINE uint16_t *block_positions(uint16_t *out, uint64_t mask, size_t base)
{
    static const uint8_t indices[BLOCK] = {TABLE64((uint8_t), 0)};
    const block all = block_load(indices);
    const size_t count = count_bits(mask);

    if (UNLIKELY(count > 16))
        return positions_by_bit(out, mask, base);
    const __m128i found = _mm512_castsi512_si128(_mm512_mask_compress_epi8(all, mask, all));
    _mm256_storeu_si256((__m256i *)out, _mm256_add_epi16(_mm256_cvtepu8_epi16(found),
                                                         _mm256_set1_epi16((short)base)));
    return out + count;
}

#endif
