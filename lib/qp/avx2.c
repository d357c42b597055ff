/* The quoted-printable kernels in AVX2. */
#include "simd/avx2.h"

#include "qp/expand.h"
#include "qp/vector.h"

/* `out` is where all 32 bytes go. Takes and returns the count of their escapes so far. */
ALWAYS_INLINE size_t put_4(uint8_t *out, __m128i quads, uint32_t escape, size_t first, size_t count)
{
    const size_t offset = expand_offset(escape, first);
    const __m128i shuffle = _mm_loadu_si128((const __m128i *)expand_shuffle(offset));

    _mm_storeu_si128((__m128i *)(out + first + 2 * count), _mm_shuffle_epi8(quads, shuffle));
    return count + count_bits(offset);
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
    size_t count = 0;

#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        count = put_4(out, _mm256_castsi256_si128(quads[i]), escape, 4 * i, count);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        count = put_4(out, _mm256_extracti128_si256(quads[i], 1), escape, 16 + 4 * i, count);
    return out + 32 + 2 * count;
}

ALWAYS_INLINE uint8_t *put_escaped(uint8_t *out, block b, uint64_t escape)
{
    if (escape)
        return put_32(put_32(out, b.low, (uint32_t)escape), b.high, (uint32_t)(escape >> 32));
    _mm256_storeu_si256((__m256i *)out, b.low);
    _mm256_storeu_si256((__m256i *)(out + 32), b.high);
    return out + BLOCK;
}

/*
 * The low nibble of a digit's distance from @ tells it from the others: 1 to 6 are letters of
 * either case, 0 is a zero, and 15 down to 7 are the other figures.
 */
#define DIGITS(times)                                                                              \
    0, 10 * (times), 11 * (times), 12 * (times), 13 * (times), 14 * (times), 15 * (times),         \
        9 * (times), 8 * (times), 7 * (times), 6 * (times), 5 * (times), 4 * (times), 3 * (times), \
        2 * (times), (times)

ALWAYS_INLINE __m256i digit_values(const uint8_t values[16], __m256i v)
{
    return lookup16(values, _mm256_abs_epi8(_mm256_sub_epi8(_mm256_set1_epi8('@'), v)));
}

ALWAYS_INLINE __m256i unescape_32(const uint8_t *in, __m256i escape)
{
    static const uint8_t high[16] = {DIGITS(16)}, low[16] = {DIGITS(1)};
    const __m256i values =
        _mm256_or_si256(digit_values(high, load32(in + 1)), digit_values(low, load32(in + 2)));

    return _mm256_blendv_epi8(load32(in), values, escape);
}

/* Unless an = is stray, the mask has them all, and a comparison finds them faster. */
ALWAYS_INLINE block unescape(const uint8_t *in, uint64_t escape, uint64_t stray)
{
    block places = {equal32(load32(in), '='), equal32(load32(in + 32), '=')};

    if (UNLIKELY(stray))
        places = (block){from_mask((uint32_t)escape), from_mask((uint32_t)(escape >> 32))};
    return (block){unescape_32(in, places.low), unescape_32(in + 32, places.high)};
}

/*
 * Whether a block has an LF, and how many, cannot be predicted in prose. So the blocks that have
 * any are gathered without a branch, and each lists four places, wanted or not. TZCNT is defined
 * for 0, and first_bit() will not do: gcc turns its test into a branch for each bit.
 */
ALWAYS_INLINE uint16_t *find_lfs(uint16_t *list, const uint8_t *text, size_t size)
{
    uint64_t masks[WRAP_WINDOW / BLOCK];
    uint16_t starts[WRAP_WINDOW / BLOCK];
    size_t count = 0;

    for (size_t i = 0; i < size; i += BLOCK) {
        const uint64_t mask = block_equal(block_load(text + i), '\n');

        masks[count] = mask;
        starts[count] = (uint16_t)i;
        count += mask != 0;
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t mask = masks[i];
        uint16_t *next = list;

        list += count_bits(mask);
        do {
#pragma GCC unroll 4
            for (int k = 0; k < 4; k++, mask &= mask - 1)
                *next++ = (uint16_t)(starts[i] + _tzcnt_u64(mask));
        } while (UNLIKELY(mask));
    }
    return list;
}

uint8_t *mci_qp_escape_avx2(const uint8_t *in, size_t size, uint8_t *out,
                            const struct qp_escapes *escapes)
{
    return qp_escape_blocks(in, size, out, escapes, put_escaped);
}

uint8_t *mci_qp_wrap_avx2(struct qp_lines *lines, uint8_t *out)
{
    return qp_wrap_lines(lines, out, find_lfs);
}

void mci_qp_decode_avx2(struct cursor *at, const struct qp_rules *rules)
{
    qp_decode_blocks(at, rules, unescape);
}
