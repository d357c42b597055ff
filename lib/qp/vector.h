/* The loops of the vector kernels. Include a header of simd/ first. */
#ifndef MC_QP_VECTOR_H
#define MC_QP_VECTOR_H

#include "qp/wrap.h"

#ifndef HAS_BLOCK_BLANKS
ALWAYS_INLINE uint64_t block_blanks(block b)
{
    return block_equal(b, ' ') | block_equal(b, '\t');
}
#endif

/* Write a block with the masked bytes escaped, and return the end. */
typedef uint8_t *block_escaper(uint8_t *out, block b, uint64_t escape);

/*
 * The block at `in`, with each = in `escape` replaced by the value of the two bytes after it, or by
 * anything if those are no digits. Any other = is in `stray`.
 */
typedef block block_unescaper(const uint8_t *in, uint64_t escape, uint64_t stray);

ALWAYS_INLINE uint64_t find_escapes(const uint8_t *in, const struct byte_set *literal,
                                    uint64_t hard_breaks)
{
    const block b = block_load(in);
    const uint64_t before_lf = block_equal(block_load(in + 1), '\n') & hard_breaks;
    const uint64_t crlf = block_equal(b, '\r') & before_lf;
    const uint64_t crlf_follows = memcmp(in + BLOCK, "\r\n", 2) == 0;
    const uint64_t line_last = before_lf | crlf >> 1 | (crlf_follows << 63 & hard_breaks);

    return ~(block_in_set(b, literal) | crlf) | (block_blanks(b) & line_last);
}

/* The same where no CR is in the block or right after it. */
ALWAYS_INLINE uint64_t find_escapes_without_cr(const uint8_t *in, const struct byte_set *literal,
                                               uint64_t hard_breaks)
{
    const block b = block_load(in);
    const uint64_t before_lf = block_equal(block_load(in + 1), '\n') & hard_breaks;

    return ~block_in_set(b, literal) | (block_blanks(b) & before_lf);
}

/* The masks come first, so that the stores know their addresses early; see simd/block.h. */
ALWAYS_INLINE uint8_t *qp_escape_blocks(const uint8_t *in, size_t size, uint8_t *out,
                                        const struct qp_escapes *escapes,
                                        block_escaper *put_escaped)
{
    const struct byte_set literal = escapes->literal;
    const uint64_t hard_breaks = escapes->hard_breaks ? UINT64_MAX : 0;
    uint64_t masks[QP_PIECE / BLOCK];

    if (memchr(in, '\r', size + 1)) {
        for (size_t i = 0; i < size / BLOCK; i++)
            masks[i] = find_escapes(in + i * BLOCK, &literal, hard_breaks);
    } else {
        for (size_t i = 0; i < size / BLOCK; i++)
            masks[i] = find_escapes_without_cr(in + i * BLOCK, &literal, hard_breaks);
    }
    for (size_t i = 0; i < size / BLOCK; i++)
        out = put_escaped(out, block_load(in + i * BLOCK), masks[i]);
    return out;
}

ALWAYS_INLINE uint16_t *qp_find_lfs_in_blocks(uint16_t *list, const uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size; i += BLOCK)
        list = block_positions(list, block_equal(block_load(text + i), '\n'), i);
    return list;
}

/* The mask of the bytes `count` places earlier, given the previous block's too. */
ALWAYS_INLINE uint64_t earlier(uint64_t mask, uint64_t previous, unsigned count)
{
    return mask << count | previous >> (BLOCK - count);
}

/* Whether the line that enters this block may be too long. Lines inside a block cannot be. */
ALWAYS_INLINE bool may_be_long(size_t *column, uint64_t lf, uint64_t cr)
{
    const size_t length = *column + first_bit(lf) - ((lf & -lf & cr << 1) != 0);

    *column = lf ? (size_t)__builtin_clzll(lf) : *column + BLOCK;
    return length > QP_WIDTH;
}

/* In a mask's name, 1 and 2 mean the byte that many places on. `plain` is a constant. */
ALWAYS_INLINE void decode_blocks(struct cursor *cursor, const struct qp_rules *rules, bool plain,
                                 block_unescaper *unescape)
{
    const struct byte_set hex = rules->hex;
    const uint64_t check_equals = rules->check_equals ? UINT64_MAX : 0;
    struct cursor at = *cursor;
    size_t column = rules->column;
    uint64_t last_lf2 = (uint64_t)(at.in[0] == '\n') << 62 | (uint64_t)(at.in[1] == '\n') << 63;
    uint64_t last_hex2 = (uint64_t)byte_set_has(&hex, at.in[1]) << 63;
    uint64_t last_cr1 = (uint64_t)(at.in[0] == '\r') << 63, last_cr = 0;
    uint64_t carry = 0; /* the rest of an escape or soft break that the last block began */

    for (const uint8_t *const last = at.end - BLOCK - 2; at.in <= last; at.in += BLOCK) {
        const block b = block_load(at.in), b2 = block_load(at.in + 2);
        const uint64_t equals = block_equal(b, '='), cr1 = block_equal(block_load(at.in + 1), '\r');
        const uint64_t lf2 = block_equal(b2, '\n'), hex2 = block_in_set(b2, &hex);
        const uint64_t lf1 = earlier(lf2, last_lf2, 1), lf = earlier(lf2, last_lf2, 2);
        const uint64_t hex1 = earlier(hex2, last_hex2, 1), end1 = lf1 | cr1;
        const uint64_t stray = equals & ~(lf1 | (cr1 & lf2) | (hex1 & hex2));
        uint64_t two = equals; /* the starts of escapes and soft breaks, two bytes long at least */
        uint64_t odd = block_blanks(b) & end1;

        /* The empty assembly keeps this a branch, so that the stores do not wait for the digits. */
        if (UNLIKELY(stray)) {
            __asm__ volatile("");
            two &= ~stray;
            odd |= stray & check_equals;
        }
        const uint64_t three = two & ~lf1;
        uint64_t drop = carry | (two & end1) | two << 1 | three << 2;

        if (!plain) {
            const uint64_t cr = earlier(cr1, last_cr1, 1), crlf = cr & lf1;

            if (rules->check_bytes)
                odd |= ~(block_in_set(b, &rules->legal) | crlf);
            if (rules->to_crlf)
                odd |= lf & ~earlier(cr, last_cr, 1) & ~drop;
            if (rules->to_lf)
                drop |= crlf;
            if (rules->check_length && may_be_long(&column, lf, cr))
                break;
            last_cr1 = cr1;
            last_cr = cr;
        }
        if (UNLIKELY(odd)) {
            at.out = block_compress(at.out, unescape(at.in, two, stray), ~drop & before_first(odd));
            at.line += count_bits(lf & before_first(odd));
            at.in += first_bit(odd);
            carry = 0;
            break;
        }
        at.out = block_compress(at.out, unescape(at.in, two, stray), ~drop);
        at.line += count_bits(lf);
        carry = two >> 63 | three >> 62;
        last_lf2 = lf2;
        last_hex2 = hex2;
    }
    for (; carry; carry >>= 1)
        at.line += *at.in++ == '\n';
    /* A CR that was dropped goes back with its LF. */
    if (!plain && rules->to_lf && at.in > cursor->in && at.in[-1] == '\r' && at.in < at.end &&
        at.in[0] == '\n')
        at.in--;
    *cursor = at;
}

ALWAYS_INLINE void qp_decode_blocks(struct cursor *at, const struct qp_rules *rules,
                                    block_unescaper *unescape)
{
    if (at->end - at->in < BLOCK + 2)
        return;
    if (rules->check_bytes || rules->check_length || rules->to_lf || rules->to_crlf)
        decode_blocks(at, rules, false, unescape);
    else
        decode_blocks(at, rules, true, unescape);
}

#endif
