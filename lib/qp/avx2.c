/* The quoted-printable kernels in AVX2. */
#include "simd/avx2.h"

#include "qp/expand.h"
#include "qp/vector.h"

ALWAYS_INLINE uint8_t *put_4(uint8_t *out, __m128i quads, uint64_t escape)
{
    const __m128i shuffle = _mm_loadu_si128((const __m128i *)expand_shuffle(escape));

    _mm_storeu_si128((__m128i *)out, _mm_shuffle_epi8(quads, shuffle));
    return out + 4 + 2 * count_bits(escape & 15);
}

ALWAYS_INLINE uint8_t *put_32(uint8_t *out, __m256i v, uint32_t escape)
{
    const __m256i first = _mm256_blendv_epi8(v, _mm256_set1_epi8('='), from_mask(escape));
    const __m256i high = lookup16(HEX_DIGITS, high_nibbles(v));
    const __m256i low = lookup16(HEX_DIGITS, low_nibbles(v));
    const __m256i heads[2] = {_mm256_unpacklo_epi8(first, high), _mm256_unpackhi_epi8(first, high)};
    const __m256i tails[2] = {_mm256_unpacklo_epi8(low, low), _mm256_unpackhi_epi8(low, low)};
    const __m256i quads[4] = {
        _mm256_unpacklo_epi16(heads[0], tails[0]), _mm256_unpackhi_epi16(heads[0], tails[0]),
        _mm256_unpacklo_epi16(heads[1], tails[1]), _mm256_unpackhi_epi16(heads[1], tails[1])};

#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        out = put_4(out, _mm256_castsi256_si128(quads[i]), escape >> 4 * i);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        out = put_4(out, _mm256_extracti128_si256(quads[i], 1), escape >> (16 + 4 * i));
    return out;
}

ALWAYS_INLINE uint8_t *put_escaped(uint8_t *out, block b, uint64_t escape)
{
    if (escape)
        return put_32(put_32(out, b.low, (uint32_t)escape), b.high, (uint32_t)(escape >> 32));
    _mm256_storeu_si256((__m256i *)out, b.low);
    _mm256_storeu_si256((__m256i *)(out + 32), b.high);
    return out + BLOCK;
}

/* A letter's low nibble is 9 short of its value. */
ALWAYS_INLINE __m256i digit_values(__m256i v)
{
    const __m256i letters = _mm256_cmpgt_epi8(v, _mm256_set1_epi8('9'));
    return low_nibbles(_mm256_add_epi8(v, _mm256_and_si256(letters, _mm256_set1_epi8(9))));
}

ALWAYS_INLINE __m256i unescape_32(const uint8_t *in, uint32_t escape)
{
    const __m256i values = _mm256_or_si256(_mm256_slli_epi16(digit_values(load32(in + 1)), 4),
                                           digit_values(load32(in + 2)));
    return _mm256_blendv_epi8(load32(in), values, from_mask(escape));
}

ALWAYS_INLINE block unescape(const uint8_t *in, uint64_t escape)
{
    return (block){unescape_32(in, (uint32_t)escape),
                   unescape_32(in + 32, (uint32_t)(escape >> 32))};
}

uint8_t *mci_qp_escape_avx2(const uint8_t *in, size_t size, uint8_t *out,
                            const struct qp_escapes *escapes)
{
    return qp_escape_blocks(in, size, out, escapes, put_escaped);
}

uint8_t *mci_qp_wrap_avx2(struct qp_lines *lines, uint8_t *out)
{
    return qp_wrap_lines(lines, out, qp_find_lfs_in_blocks);
}

void mci_qp_decode_avx2(struct cursor *at, const struct qp_rules *rules)
{
    qp_decode_blocks(at, rules, unescape);
}
