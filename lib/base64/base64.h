/* This header holds the base64 alphabets, which the header code uses too, and the contracts between
 * the two base64 codecs and their kernels. */
#ifndef MC_BASE64_H
#define MC_BASE64_H

#include "kernel.h"

#include <string.h>

enum { NOT_BASE64 = 0xff, PREFETCH = 512 };

extern const uint8_t mci_base64_alphabet[65], mci_base64_url_alphabet[65];

/* The value of a character of either alphabet, or NOT_BASE64. */
static inline uint8_t base64_value(uint8_t c)
{
    if (c >= 'A' && c <= 'Z')
        return (uint8_t)(c - 'A');
    if (c >= 'a' && c <= 'z')
        return (uint8_t)(c - 'a' + 26);
    if (c >= '0' && c <= '9')
        return (uint8_t)(c - '0' + 52);
    if (c == '+' || c == '-')
        return 62;
    return c == '/' || c == '_' ? 63 : NOT_BASE64;
}

static inline void base64_put_group(uint8_t *out, const uint8_t *in, const uint8_t *alphabet)
{
    const uint32_t bits = (uint32_t)in[0] << 16 | (uint32_t)in[1] << 8 | in[2];

    out[0] = alphabet[bits >> 18];
    out[1] = alphabet[bits >> 12 & 63];
    out[2] = alphabet[bits >> 6 & 63];
    out[3] = alphabet[bits & 63];
}

/* An encoding kernel writes whole lines of this shape, and leaves the last BLOCK bytes or more. */
struct base64_layout {
    const uint8_t *alphabet;
    size_t groups; /* the groups of four characters in a line */
    uint8_t line_end[2];
    size_t line_end_size; /* This is 0, 1 or 2. */
};

/* A decoding kernel starts and stops between groups. It takes characters of the alphabet and white
 * space, counts lines, and stops before anything else. */
struct base64_classes {
    uint8_t values[256]; /* A byte outside the alphabet in use has NOT_BASE64. */
    struct byte_set alphabet;
    struct byte_set spaces;
};

/* Encodes a fixed count of groups. May read and write a BLOCK. */
typedef void base64_stride(uint8_t *out, const uint8_t *in, const uint8_t *alphabet);

enum { MIME_GROUPS = 19 /* 76 columns */ };

/* The last stride runs over; the line end and the next line overwrite the excess. */
ALWAYS_INLINE void base64_line(uint8_t *out, const uint8_t *in, const uint8_t *alphabet,
                               size_t groups, base64_stride *stride, size_t stride_groups)
{
    if (groups == MIME_GROUPS) {
#pragma GCC unroll 19
        for (size_t group = 0; group < MIME_GROUPS; group += stride_groups)
            stride(out + 4 * group, in + 3 * group, alphabet);
        return;
    }
#pragma GCC unroll 4
    for (size_t group = 0; group < groups; group += stride_groups)
        stride(out + 4 * group, in + 3 * group, alphabet);
}

ALWAYS_INLINE void base64_lines_of(size_t groups, struct cursor *at,
                                   const struct base64_layout *layout, base64_stride *stride,
                                   size_t stride_groups)
{
    const struct base64_layout shape = *layout;
    const uint8_t *in = at->in;
    uint8_t *out = at->out;

    for (size_t left = (size_t)(at->end - in); left >= 3 * groups + BLOCK; left -= 3 * groups) {
        /* What the system has just read is in no near cache. A hint may point anywhere. */
        __builtin_prefetch((const void *)((uintptr_t)in + PREFETCH));
        base64_line(out, in, shape.alphabet, groups, stride, stride_groups);
        memcpy(out + 4 * groups, shape.line_end, 2);
        in += 3 * groups;
        out += 4 * groups + shape.line_end_size;
    }
    at->in = in;
    at->out = out;
}

/* Every encoding kernel is this loop. MIME's 76 columns get a copy with no inner loop. */
ALWAYS_INLINE void base64_encode_lines(struct cursor *at, const struct base64_layout *layout,
                                       base64_stride *stride, size_t stride_groups)
{
    if (layout->groups == MIME_GROUPS)
        base64_lines_of(MIME_GROUPS, at, layout, stride, stride_groups);
    else
        base64_lines_of(layout->groups, at, layout, stride, stride_groups);
}

#endif
