/* The quoted-printable kernels in NEON. */
#include "simd/neon.h"

#include "qp/expand.h"
#include "qp/vector.h"

ALWAYS_INLINE uint8_t *put_16(uint8_t *out, uint8x16_t v, uint64_t escape)
{
    if ((uint16_t)escape == 0) {
        vst1q_u8(out, v);
        return out + 16;
    }
    const uint8x16_t first = vbslq_u8(from_mask(escape), vdupq_n_u8('='), v);
    /* Interleaving (first, low) with (high, high) gives first, high, low, unused. */
    const uint8x16_t high = lookup16(HEX_DIGITS, vshrq_n_u8(v, 4));
    const uint8x16x2_t even = vzipq_u8(first, lookup16(HEX_DIGITS, low_nibbles(v)));
    const uint8x16x2_t odd = vzipq_u8(high, high);

    EACH_QUARTER (i) {
        const uint8x16_t quads = vzipq_u8(even.val[i / 2], odd.val[i / 2]).val[i % 2];
        const size_t offset = expand_offset((uint32_t)escape, 4 * i);

        vst1q_u8(out, vqtbl1q_u8(quads, vld1q_u8(expand_shuffle(offset))));
        out += 4 + 2 * count_bits(offset);
    }
    return out;
}

ALWAYS_INLINE uint8_t *put_escaped(uint8_t *out, block b, uint64_t escape)
{
    EACH_QUARTER (i)
        out = put_16(out, b.val[i], escape >> 16 * i);
    return out;
}

/* In the low nibble. A letter has bit 6 set, and its own low nibble is 9 short. */
ALWAYS_INLINE uint8x16_t digit_values(const uint8_t *in)
{
    const uint8x16_t v = vld1q_u8(in);
    return vmlaq_u8(v, vshrq_n_u8(v, 6), vdupq_n_u8(9));
}

ALWAYS_INLINE block unescape(const uint8_t *in, uint64_t escape, uint64_t stray)
{
    block b = block_load(in);

    (void)stray;
    EACH_QUARTER (i) {
        const uint8x16_t values =
            vsliq_n_u8(digit_values(in + 16 * i + 2), digit_values(in + 16 * i + 1), 4);
        b.val[i] = vbslq_u8(from_mask(escape >> 16 * i), values, b.val[i]);
    }
    return b;
}

uint8_t *mci_qp_escape_neon(const uint8_t *in, size_t size, uint8_t *out,
                            const struct qp_escapes *escapes)
{
    return qp_escape_blocks(in, size, out, escapes, put_escaped);
}

uint8_t *mci_qp_wrap_neon(struct qp_lines *lines, uint8_t *out)
{
    return qp_wrap_lines(lines, out, qp_find_lfs_in_blocks);
}

void mci_qp_decode_neon(struct cursor *at, const struct qp_rules *rules)
{
    qp_decode_blocks(at, rules, unescape);
}
