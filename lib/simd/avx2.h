/* The operations of simd/block.h in AVX2. */
#ifndef MC_SIMD_AVX2_H
#define MC_SIMD_AVX2_H

#include "simd/block.h"

#include <immintrin.h>

typedef struct {
    __m256i low, high;
} block;

ALWAYS_INLINE __m256i load32(const uint8_t *in)
{
    return _mm256_loadu_si256((const __m256i *)in);
}

ALWAYS_INLINE block block_load(const uint8_t *in)
{
    return (block){load32(in), load32(in + 32)};
}

ALWAYS_INLINE __m256i both_lanes(const void *table)
{
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(table));
}

ALWAYS_INLINE __m256i lookup16(const void *table, __m256i index)
{
    return _mm256_shuffle_epi8(both_lanes(table), index);
}

ALWAYS_INLINE __m256i low_nibbles(__m256i v)
{
    return _mm256_and_si256(v, _mm256_set1_epi8(15));
}

ALWAYS_INLINE __m256i high_nibbles(__m256i v)
{
    return low_nibbles(_mm256_srli_epi16(v, 4));
}

ALWAYS_INLINE __m256i equal32(__m256i v, char byte)
{
    return _mm256_cmpeq_epi8(v, _mm256_set1_epi8(byte));
}

ALWAYS_INLINE uint64_t to_mask(__m256i low, __m256i high)
{
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)_mm256_movemask_epi8(high) << 32;
}

/* 0xff for each set bit: every byte takes the byte of the mask that holds its bit, and tests it. */
ALWAYS_INLINE __m256i from_mask(uint32_t mask)
{
    const long long ones = 0x0101010101010101;
    const __m256i bits = _mm256_set1_epi64x((long long)UINT64_C(0x8040201008040201));
    const __m256i spread = _mm256_shuffle_epi8(_mm256_set1_epi32((int)mask),
                                               _mm256_setr_epi64x(0, ones, 2 * ones, 3 * ones));
    return _mm256_cmpeq_epi8(_mm256_and_si256(spread, bits), bits);
}

ALWAYS_INLINE uint64_t block_equal(block b, char byte)
{
    return to_mask(equal32(b.low, byte), equal32(b.high, byte));
}

/* Only a blank finds itself in this table, since a byte from 80 on finds a zero. */
ALWAYS_INLINE __m256i blanks32(__m256i v)
{
    static const uint8_t by_low_nibble[16] = {[' ' & 15] = ' ', ['\t' & 15] = '\t'};
    return _mm256_cmpeq_epi8(lookup16(by_low_nibble, v), v);
}

#define HAS_BLOCK_BLANKS
ALWAYS_INLINE uint64_t block_blanks(block b)
{
    return to_mask(blanks32(b.low), blanks32(b.high));
}

ALWAYS_INLINE __m256i outside_set(__m256i v, const struct byte_set *set)
{
    static const uint8_t bits[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    return equal32(_mm256_and_si256(lookup16(set->rows, v), lookup16(bits, high_nibbles(v))), 0);
}

ALWAYS_INLINE uint64_t block_in_set(block b, const struct byte_set *set)
{
    return ~to_mask(outside_set(b.low, set), outside_set(b.high, set));
}

ALWAYS_INLINE uint8_t *compress8(uint8_t *out, __m128i v, uint8_t keep)
{
    const __m128i shuffle = _mm_loadu_si128((const __m128i *)&mci_compress_shuffles[keep]);
    _mm_storel_epi64((__m128i *)out, _mm_shuffle_epi8(v, shuffle));
    return out + count_bits(keep);
}

ALWAYS_INLINE uint8_t *compress16(uint8_t *out, __m128i v, uint64_t keep)
{
    out = compress8(out, v, (uint8_t)keep);
    return compress8(out, _mm_unpackhi_epi64(v, v), (uint8_t)(keep >> 8));
}

ALWAYS_INLINE uint8_t *block_compress(uint8_t *out, block b, uint64_t keep)
{
    out = compress16(out, _mm256_castsi256_si128(b.low), keep);
    out = compress16(out, _mm256_extracti128_si256(b.low, 1), keep >> 16);
    out = compress16(out, _mm256_castsi256_si128(b.high), keep >> 32);
    return compress16(out, _mm256_extracti128_si256(b.high, 1), keep >> 48);
}

ALWAYS_INLINE uint16_t *block_positions(uint16_t *out, uint64_t mask, size_t base)
{
    return positions_by_bit(out, mask, base);
}

#endif
