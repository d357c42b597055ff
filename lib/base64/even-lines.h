/*
 * Decoding lines that all have one length, straight from the input. That beats base64/vector.h
 * where taking the line ends out of a block is slow. Include a header of simd/ first.
 */
#ifndef MC_BASE64_EVEN_LINES_H
#define MC_BASE64_EVEN_LINES_H

#include "base64/base64.h"

enum { STRETCH = 32, EVEN_LINE_MAX = 256 };

/* Decode a line of whole groups, at least a STRETCH. May write a BLOCK more. */
typedef bool line_decoder(uint8_t *out, const uint8_t *in, size_t length,
                          const struct byte_set *alphabet);

/* `end_size` is 0 for input that is not wrapped, which is taken in lines of any length. */
ALWAYS_INLINE void decode_lines_of(size_t length, size_t end_size, struct cursor *cursor,
                                   const struct base64_classes *classes, line_decoder *decode_line)
{
    const struct byte_set alphabet = classes->alphabet;
    struct cursor at = *cursor;

    while ((size_t)(at.end - at.in) >= length + end_size) {
        __builtin_prefetch((const void *)((uintptr_t)at.in + PREFETCH));
        if ((end_size && at.in[length + end_size - 1] != '\n') ||
            (end_size == 2 && at.in[length] != '\r') ||
            !decode_line(at.out, at.in, length, &alphabet))
            break;
        at.in += length + end_size;
        at.out += length / 4 * 3;
        at.line += end_size > 0;
    }
    *cursor = at;
}

/* The rest of the line that the last step ended in. False if it is not whole groups. */
ALWAYS_INLINE bool decode_to(const uint8_t *end, struct cursor *at, const uint8_t *values)
{
    for (; end - at->in >= 4; at->in += 4) {
        const uint8_t a = values[at->in[0]], b = values[at->in[1]];
        const uint8_t c = values[at->in[2]], d = values[at->in[3]];

        if ((a | b | c | d) == NOT_BASE64)
            return false;
        *at->out++ = (uint8_t)(a << 2 | b >> 4);
        *at->out++ = (uint8_t)(b << 4 | c >> 2);
        *at->out++ = (uint8_t)(c << 6 | d);
    }
    return at->in == end;
}

/* Go as far as the lines are like the first whole one. */
ALWAYS_INLINE void base64_decode_even_lines(struct cursor *at, const struct base64_classes *classes,
                                            line_decoder *decode_line)
{
    if (at->end - at->in <= 2 * EVEN_LINE_MAX)
        return;
    const uint8_t *const lf = memchr(at->in, '\n', EVEN_LINE_MAX);
    const uint8_t *const next = lf ? memchr(lf + 1, '\n', EVEN_LINE_MAX) : NULL;

    if (!lf)
        decode_lines_of(2 * STRETCH, 0, at, classes, decode_line);
    if (!next)
        return;
    const size_t end_size = next[-1] == '\r' ? 2 : 1, length = (size_t)(next - lf) - end_size;

    if (length < STRETCH || length % 4 ||
        !decode_to(lf - (lf > at->in && lf[-1] == '\r'), at, classes->values))
        return;
    at->in = lf + 1;
    at->line++;
    /* MIME's 76 columns get a copy with no inner loop. */
    if (length == 76)
        decode_lines_of(76, end_size, at, classes, decode_line);
    else
        decode_lines_of(length, end_size, at, classes, decode_line);
}

#endif
