/* The loop that cuts escaped text into lines, compiled into each kernel. */
#ifndef MC_QP_WRAP_H
#define MC_QP_WRAP_H

#include "qp/qp.h"

enum {
    WRAP_WINDOW = 12800, /* text looked at in one call; the list of its breaks is on the stack */
    LINE_COPY = 80,      /* QP_WIDTH and a line end, rounded up to whole vectors */
};

/* Lists where each hard break starts in whole BLOCKs of text. Returns the end of the list. */
typedef uint16_t *qp_find_breaks(uint16_t *list, const uint8_t *text, size_t size);

/* `when` is all ones or all zeros. Written so that compilers make no branch of it. */
ALWAYS_INLINE size_t pick(size_t when, size_t then, size_t otherwise)
{
    return otherwise ^ ((then ^ otherwise) & when);
}

/*
 * Each line starts where the last one ended, so this runs at the pace of that dependency. With the
 * hard breaks listed beforehand it is one load long, and whether a break is hard or soft, which no
 * predictor can guess, takes no branch.
 */
ALWAYS_INLINE uint8_t *qp_wrap_lines(struct qp_lines *lines, uint8_t *out, qp_find_breaks *find)
{
    uint16_t breaks[WRAP_WINDOW + BLOCK + 1];
    const struct qp_lines shape = *lines;
    const size_t left = (size_t)(shape.end - shape.next), width = shape.width;

    if (left <= LINE_COPY + BLOCK)
        return out;
    const size_t size = left > WRAP_WINDOW ? WRAP_WINDOW : (left - 1) / BLOCK * BLOCK;
    uint8_t *const text = shape.next, *line = text;
    const uint16_t *next_break = breaks;
    size_t hard = shape.after_soft ? 0 : SIZE_MAX;

    *find(breaks, text, size) = (uint16_t)size;
    while (line <= text + size - LINE_COPY) {
        if (UNLIKELY(qp_is_risky_start(line, !hard)))
            line = qp_escape_start(line);
        const uint8_t *const line_end = text + *next_break;
        const size_t to_break = (size_t)(line_end - line), cr = *line_end == '\r';
        const size_t to_cut =
            width - 1 - (line[width - 2] == '=') - 2 * (size_t)(line[width - 3] == '=');

        hard = -(size_t)(to_break <= width);
        memcpy(out, line, LINE_COPY);
        out =
            qp_put_token(out + pick(hard, to_break, to_cut), &shape.endings[pick(hard, cr, SOFT)]);
        line += pick(hard, to_break + 1 + cr, to_cut);
        next_break += hard & 1;
    }
    lines->next = line;
    lines->after_soft = !hard;
    return out;
}

#endif
