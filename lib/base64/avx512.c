/* The base64 kernels in AVX-512. */
#include "simd/avx512.h"

#include "base64/vector.h"

/* Each group's bytes in reverse, so that its 32-bit lane reads as the group's 24-bit number. */
#define SPREAD(i) ((i) / 4 * 3 + ((i) % 4 == 3 ? 0 : 2 - (i) % 4))
/* The way back. */
#define GATHER(i) ((i) / 3 * 4 + 2 - (i) % 3)

ALWAYS_INLINE void encode_16_groups(uint8_t *out, const uint8_t *in, const uint8_t *alphabet)
{
    static const uint8_t spread[BLOCK] = {TABLE64(SPREAD, 0)};
    /* The four values start at bits 18, 12, 6 and 0 of each lane. */
    const block shifts = _mm512_set1_epi64(0x20262c3200060c12);
    const block groups = _mm512_permutexvar_epi8(block_load(spread), block_load(in));

    _mm512_storeu_si512(out, _mm512_permutexvar_epi8(_mm512_multishift_epi64_epi8(shifts, groups),
                                                     block_load(alphabet)));
}

ALWAYS_INLINE void pack_block(uint8_t *out, const uint8_t *in, const uint8_t *values)
{
    static const uint8_t gather[BLOCK] = {TABLE64(GATHER, 0)};
    const block sextets =
        _mm512_permutex2var_epi8(block_load(values), block_load(in), block_load(values + BLOCK));
    /* first * 64 + second in each pair, then first * 4096 + second in each pair of pairs. */
    const block pairs = _mm512_maddubs_epi16(sextets, _mm512_set1_epi16(1 << 8 | 64));
    const block groups = _mm512_madd_epi16(pairs, _mm512_set1_epi32(1 << 16 | 4096));

    _mm512_storeu_si512(out, _mm512_permutexvar_epi8(block_load(gather), groups));
}

void mci_base64_encode_avx512(struct cursor *at, const struct base64_layout *layout)
{
    base64_encode_lines(at, layout, encode_16_groups, 16);
}

void mci_base64_decode_avx512(struct cursor *at, const struct base64_classes *classes)
{
    base64_decode_blocks(at, classes, pack_block);
}
