/* The operations of simd/block.h in NEON, for little-endian AArch64. */
#ifndef MC_SIMD_NEON_H
#define MC_SIMD_NEON_H

#include "simd/block.h"

#include <arm_neon.h>

typedef uint8x16x4_t block;

#define EACH_QUARTER(i) _Pragma("GCC unroll 4") for (size_t i = 0; (i) < 4; (i)++)

ALWAYS_INLINE block block_load(const uint8_t *in)
{
    return (block){{vld1q_u8(in), vld1q_u8(in + 16), vld1q_u8(in + 32), vld1q_u8(in + 48)}};
}

ALWAYS_INLINE uint8x16_t lookup16(const void *table, uint8x16_t index)
{
    return vqtbl1q_u8(vld1q_u8(table), index);
}

ALWAYS_INLINE uint8x16_t low_nibbles(uint8x16_t v)
{
    return vandq_u8(v, vdupq_n_u8(15));
}

/* Each byte's bit within its byte of a mask. */
ALWAYS_INLINE uint8x16_t mask_bits(void)
{
    return vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
}

/* NEON has no movemask: keep each byte's own bit, and add neighbours three times. */
ALWAYS_INLINE uint64_t to_mask(block b)
{
    EACH_QUARTER (i)
        b.val[i] = vandq_u8(b.val[i], mask_bits());
    const uint8x16_t sums = vpaddq_u8(vpaddq_u8(b.val[0], b.val[1]), vpaddq_u8(b.val[2], b.val[3]));
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
}

/* 0xff for each of the low 16 bits that is set. */
ALWAYS_INLINE uint8x16_t from_mask(uint64_t mask)
{
    return vtstq_u8(vcombine_u8(vdup_n_u8((uint8_t)mask), vdup_n_u8((uint8_t)(mask >> 8))),
                    mask_bits());
}

ALWAYS_INLINE uint64_t block_equal(block b, char byte)
{
    EACH_QUARTER (i)
        b.val[i] = vceqq_u8(b.val[i], vdupq_n_u8((uint8_t)byte));
    return to_mask(b);
}

ALWAYS_INLINE uint64_t block_in_set(block b, const struct byte_set *set)
{
    static const uint8_t bits[16] = {1, 2, 4, 8, 16, 32, 64, 128};

    EACH_QUARTER (i)
        b.val[i] = vtstq_u8(lookup16(set->rows, low_nibbles(b.val[i])),
                            lookup16(bits, vshrq_n_u8(b.val[i], 4)));
    return to_mask(b);
}

ALWAYS_INLINE uint8_t *compress8(uint8_t *out, uint8x8_t v, uint8_t keep)
{
    vst1_u8(out, vtbl1_u8(v, vcreate_u8(mci_compress_shuffles[keep])));
    return out + count_bits(keep);
}

ALWAYS_INLINE uint8_t *block_compress(uint8_t *out, block b, uint64_t keep)
{
    EACH_QUARTER (i) {
        out = compress8(out, vget_low_u8(b.val[i]), (uint8_t)(keep >> 16 * i));
        out = compress8(out, vget_high_u8(b.val[i]), (uint8_t)(keep >> (16 * i + 8)));
    }
    return out;
}

ALWAYS_INLINE uint16_t *block_positions(uint16_t *out, uint64_t mask, size_t base)
{
    return positions_by_bit(out, mask, base);
}

#endif
