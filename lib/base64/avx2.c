/* The base64 kernels in AVX2. */
#include "simd/avx2.h"

#include "base64/even-lines.h"
#include "base64/vector.h"

/* Four groups from each 128-bit lane, as a value in each byte. */
ALWAYS_INLINE __m256i split_groups(__m256i bytes)
{
    /* Bytes x y z become the 16-bit numbers xy and yz: a b and the top of c; the end of b, c d. */
    static const uint8_t spread[16] = {1, 0, 2, 1, 4, 3, 5, 4, 7, 6, 8, 7, 10, 9, 11, 10};
    const __m256i pairs = _mm256_shuffle_epi8(bytes, both_lanes(spread));
    /* A multiplication shifts the two numbers by different counts. a and c go down by 10 and 6
     * bits to the low bytes; b and d go up by 4 and 8 to the high ones. */
    const __m256i ac = _mm256_mulhi_epu16(pairs, _mm256_set1_epi32(1 << 10 << 16 | 1 << 6));
    const __m256i bd = _mm256_mullo_epi16(pairs, _mm256_set1_epi32(1 << 8 << 16 | 1 << 4));

    return _mm256_or_si256(_mm256_and_si256(ac, _mm256_set1_epi16(0x003f)),
                           _mm256_and_si256(bd, _mm256_set1_epi16(0x3f00)));
}

/*
 * What to add to a value to make its character, by range: capitals, small letters, each digit,
 * and the last two.
 */
#define OFFSETS(c62, c63)                                                                          \
    {                                                                                              \
        'A', 'a' - 26, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, (c62)-62, (c63)-63                  \
    }

ALWAYS_INLINE void encode_8_groups(uint8_t *out, const uint8_t *in, const uint8_t *alphabet)
{
    static const int8_t offsets[2][16] = {OFFSETS('+', '/'), OFFSETS('-', '_')};
    const __m256i values = split_groups(
        _mm256_inserti128_si256(load32(in), _mm_loadu_si128((const __m128i *)(in + 12)), 1));
    /* How far the value is over 51, and one more (a true comparison is -1) if it is over 25. */
    const __m256i range = _mm256_sub_epi8(_mm256_subs_epu8(values, _mm256_set1_epi8(51)),
                                          _mm256_cmpgt_epi8(values, _mm256_set1_epi8(25)));
    const __m256i offset = lookup16(offsets[alphabet == mci_base64_url_alphabet], range);

    _mm256_storeu_si256((__m256i *)out, _mm256_add_epi8(values, offset));
}

ALWAYS_INLINE __m256i to_values(__m256i characters)
{
    /* The high nibble tells a character's range, but + - / share theirs, and _ shares the
     * capitals'. So characters that end in D or F move on, modulo 16, to places that are free. */
    static const uint8_t moves[16] = {[0xd] = 11, [0xf] = 6};
    static const int8_t offsets[16] = {
        [2] = 62 - '+',           [3] = 52 - '0',     [4] = -'A',          [5] = -'A',
        [6] = 26 - 'a',           [7] = 26 - 'a',     [2 + 11] = 62 - '-', [4 + 11] = -'A',
        [6 + 11 - 16] = 26 - 'a', [2 + 6] = 63 - '/', [4 + 6] = -'A',      [5 + 6] = 63 - '_',
        [6 + 6] = 26 - 'a'};
    const __m256i place = _mm256_add_epi8(high_nibbles(characters), lookup16(moves, characters));

    return _mm256_add_epi8(characters, lookup16(offsets, place));
}

ALWAYS_INLINE void pack_32(uint8_t *out, __m256i characters)
{
    static const uint8_t gather[16] = {2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12};
    /* first * 64 + second in each pair, then first * 4096 + second in each pair of pairs. */
    const __m256i pairs =
        _mm256_maddubs_epi16(to_values(characters), _mm256_set1_epi16(1 << 8 | 64));
    const __m256i groups = _mm256_madd_epi16(pairs, _mm256_set1_epi32(1 << 16 | 4096));
    const __m256i lanes = _mm256_shuffle_epi8(groups, both_lanes(gather));

    _mm256_storeu_si256((__m256i *)out, _mm256_permutevar8x32_epi32(
                                            lanes, _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 0, 0)));
}

ALWAYS_INLINE void pack_block(uint8_t *out, const uint8_t *in, const uint8_t *values)
{
    (void)values;
    pack_32(out, load32(in));
    pack_32(out + 24, load32(in + 32));
}

/* The result has a bit in each byte that is not in the alphabet. A byte from 80 on has no row. */
ALWAYS_INLINE __m256i decode_stretch(uint8_t *out, const uint8_t *in,
                                     const struct byte_set *alphabet)
{
    static const uint8_t bits[16] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1};
    const __m256i characters = load32(in);

    pack_32(out, characters);
    return _mm256_andnot_si256(lookup16(alphabet->rows, characters),
                               lookup16(bits, high_nibbles(characters)));
}

/* The last stretch overlaps the one before it. */
ALWAYS_INLINE bool decode_line(uint8_t *out, const uint8_t *in, size_t length,
                               const struct byte_set *alphabet)
{
    const size_t last = length - STRETCH;
    __m256i foreign = _mm256_setzero_si256();

#pragma GCC unroll 2
    for (size_t i = 0; i < last; i += STRETCH)
        foreign |= decode_stretch(out + i / 4 * 3, in + i, alphabet);
    foreign |= decode_stretch(out + last / 4 * 3, in + last, alphabet);
    return _mm256_testz_si256(foreign, foreign);
}

void mci_base64_encode_avx2(struct cursor *at, const struct base64_layout *layout)
{
    base64_encode_lines(at, layout, encode_8_groups, 8);
}

void mci_base64_decode_avx2(struct cursor *at, const struct base64_classes *classes)
{
    base64_decode_even_lines(at, classes, decode_line);
    base64_decode_blocks(at, classes, pack_block);
}
