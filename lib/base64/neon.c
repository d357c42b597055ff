/* The base64 kernels in NEON. Its interleaving loads put each byte of a group in its own vector. */
#include "simd/neon.h"

#include "base64/vector.h"

ALWAYS_INLINE void encode_16_groups(uint8_t *out, const uint8_t *in, const uint8_t *alphabet)
{
    const block table = block_load(alphabet);
    const uint8x16x3_t bytes = vld3q_u8(in);
    block values = {{
        vshrq_n_u8(bytes.val[0], 2),
        vsliq_n_u8(vshrq_n_u8(bytes.val[1], 4), bytes.val[0], 4),
        vsliq_n_u8(vshrq_n_u8(bytes.val[2], 6), bytes.val[1], 2),
        bytes.val[2],
    }};

    EACH_QUARTER (i)
        values.val[i] = vqtbl4q_u8(table, vandq_u8(values.val[i], vdupq_n_u8(63)));
    vst4q_u8(out, values);
}

ALWAYS_INLINE void pack_block(uint8_t *out, const uint8_t *in, const uint8_t *values)
{
    const block low = block_load(values), high = block_load(values + BLOCK);
    block b = vld4q_u8(in);

    EACH_QUARTER (i)
        b.val[i] =
            vqtbx4q_u8(vqtbl4q_u8(low, b.val[i]), high, vsubq_u8(b.val[i], vdupq_n_u8(BLOCK)));
    const uint8x16x3_t bytes = {{
        vsliq_n_u8(vshrq_n_u8(b.val[1], 4), b.val[0], 2),
        vsliq_n_u8(vshrq_n_u8(b.val[2], 2), b.val[1], 4),
        vsliq_n_u8(b.val[3], b.val[2], 6),
    }};
    vst3q_u8(out, bytes);
}

void mci_base64_encode_neon(struct cursor *at, const struct base64_layout *layout)
{
    base64_encode_lines(at, layout, encode_16_groups, 16);
}

void mci_base64_decode_neon(struct cursor *at, const struct base64_classes *classes)
{
    base64_decode_blocks(at, classes, pack_block);
}
