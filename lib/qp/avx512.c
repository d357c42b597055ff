/* The quoted-printable kernels in AVX-512. */
#include "simd/avx512.h"

#include "qp/vector.h"

/* Byte i of the tripled block comes from byte i / 3 of its first, high or low vector. */
#define TRIPLE(i) ((i) / 3 + ((i) % 3 == 1 ? BLOCK : 0))

/* Every byte becomes three, of which a literal's last two are zero, and the zeros are squeezed
 * out. A NUL is never literal. */
ALWAYS_INLINE uint8_t *put_escaped(uint8_t *out, block b, uint64_t escape)
{
    static const uint8_t sources[3][BLOCK] = {
        {TABLE64(TRIPLE, 0)}, {TABLE64(TRIPLE, 64)}, {TABLE64(TRIPLE, 128)}};
    /* The places where i % 3 is 2. */
    static const uint64_t lows[3] = {0x4924924924924924, 0x2492492492492492, 0x9249249249249249};
    const block first = _mm512_mask_set1_epi8(b, escape, '=');
    const block high = _mm512_maskz_mov_epi8(escape, lookup16(HEX_DIGITS, high_nibbles(b)));
    const block low = _mm512_maskz_mov_epi8(escape, lookup16(HEX_DIGITS, low_nibbles(b)));

    /* Byte 21 has its digits in the second third, and byte 42 its last one in the third. */
    const size_t ends[3] = {22 + 2 * count_bits(escape << (64 - 21)),
                            43 + 2 * count_bits(escape << (64 - 42)) + (escape >> 42 & 1),
                            BLOCK + 2 * count_bits(escape)};

#pragma GCC unroll 3
    for (size_t i = 0; i < 3; i++) {
        const block source = block_load(sources[i]);
        const block third = _mm512_mask_permutexvar_epi8(
            _mm512_permutex2var_epi8(first, source, high), lows[i], source, low);

        block_compress(out + (i ? ends[i - 1] : 0), third, _mm512_test_epi8_mask(third, third));
    }
    return out + ends[2];
}

/* The low five bits tell the digits apart: 1 to 6 are letters of either case, 16 to 25 figures. */
#define DIGIT(i) ((i) % 32 < 16 ? ((i) + 9) % 16 : (i) % 16)
#define DIGIT_TIMES_16(i) (16 * DIGIT(i))

ALWAYS_INLINE block unescape(const uint8_t *in, uint64_t escape, uint64_t stray)
{
    static const uint8_t high[BLOCK] = {TABLE64(DIGIT_TIMES_16, 0)},
                         low[BLOCK] = {TABLE64(DIGIT, 0)};

    (void)stray;
    return _mm512_mask_add_epi8(block_load(in), escape,
                                _mm512_permutexvar_epi8(block_load(in + 1), block_load(high)),
                                _mm512_permutexvar_epi8(block_load(in + 2), block_load(low)));
}

uint8_t *mci_qp_escape_avx512(const uint8_t *in, size_t size, uint8_t *out,
                              const struct qp_escapes *escapes)
{
    return qp_escape_blocks(in, size, out, escapes, put_escaped);
}

uint8_t *mci_qp_wrap_avx512(struct qp_lines *lines, uint8_t *out)
{
    return qp_wrap_lines(lines, out, qp_find_lfs_in_blocks);
}

void mci_qp_decode_avx512(struct cursor *at, const struct qp_rules *rules)
{
    qp_decode_blocks(at, rules, unescape);
}
