/* The quoted-printable kernels for any CPU. */
#include "qp/wrap.h"

uint8_t *mci_qp_escape_scalar(const uint8_t *in, size_t size, uint8_t *out,
                              const struct qp_escapes *escapes)
{
    for (const uint8_t *const end = in + size; in < end; in++) {
        if (UNLIKELY(in[1] <= '\r') && escapes->hard_breaks) {
            if (in[0] == '\r' && in[1] == '\n') {
                *out++ = '\r';
                continue;
            }
            if (qp_is_blank(in[0]) && (in[1] == '\n' || (in[1] == '\r' && in[2] == '\n'))) {
                out = qp_put_escape(out, in[0]);
                continue;
            }
        }
        out = qp_put_token(out, &escapes->tokens[*in]);
    }
    return out;
}

static uint16_t *find_lfs(uint16_t *list, const uint8_t *text, size_t size)
{
    const uint8_t *const end = text + size;

    for (const uint8_t *lf = text; (lf = memchr(lf, '\n', (size_t)(end - lf))); lf++)
        *list++ = (uint16_t)(lf - text);
    return list;
}

uint8_t *mci_qp_wrap_scalar(struct qp_lines *lines, uint8_t *out)
{
    return qp_wrap_lines(lines, out, find_lfs);
}

/* Bit 7 of each byte that equals `byte`; above the lowest such byte, perhaps of others too. */
ALWAYS_INLINE uint64_t word_equal(uint64_t word, uint8_t byte)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);

    word ^= ones * byte;
    return (word - ones) & ~word & ones << 7;
}

/* An = or LF among eight bytes, as word_equal() marks it, with the first byte lowest. */
ALWAYS_INLINE uint64_t find_special(const uint8_t *in)
{
    uint64_t word;

    memcpy(&word, in, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word_equal(word, '=') | word_equal(word, '\n');
}

/* Take the hard break whose LF is next, unless it needs more than a copy. */
ALWAYS_INLINE bool take_hard_break(struct cursor *at, const uint8_t *start,
                                   const struct qp_rules *rules)
{
    const bool cr = at->in > start && at->in[-1] == '\r';
    const uint8_t *const text_end = at->in - cr;

    if ((text_end > start && qp_is_blank(text_end[-1])) || (cr ? rules->to_lf : rules->to_crlf))
        return false;
    *at->out++ = *at->in++;
    at->line++;
    return true;
}

/* Take what the next = starts, unless the rules bar it. */
ALWAYS_INLINE bool take_equals(struct cursor *at, const struct qp_rules *rules)
{
    const uint8_t *const in = at->in;
    const unsigned high = rules->values[in[1]], low = rules->values[in[2]];

    if ((high | low) != NOT_HEX) {
        *at->out++ = (uint8_t)(high << 4 | low);
        at->in += 3;
    } else if (in[1] == '\n' || (in[1] == '\r' && in[2] == '\n')) {
        at->in += in[1] == '\n' ? 2 : 3;
        at->line++;
    } else if (rules->check_equals) {
        return false;
    } else {
        *at->out++ = *at->in++;
    }
    return true;
}

/* Without the alignment, its loop is up to 7% slower or not by where the linker puts it. */
__attribute__((aligned(64))) void mci_qp_decode_scalar(struct cursor *cursor,
                                                       const struct qp_rules *rules)
{
    struct cursor at = *cursor;

    /* Looking at every byte is what the portable code does already. */
    if (rules->check_bytes || rules->check_length)
        return;
    while (at.end - at.in >= 8 + 2) {
        if (*at.in != '=') {
            const uint64_t special = find_special(at.in);

            memcpy(at.out, at.in, 8);
            if (!special) {
                at.in += 8;
                at.out += 8;
                continue;
            }
            const size_t size = (size_t)__builtin_ctzll(special) / 8;
            at.in += size;
            at.out += size;
        }
        if (!(*at.in == '=' ? take_equals(&at, rules) : take_hard_break(&at, cursor->in, rules)))
            break;
    }
    *cursor = at;
}
