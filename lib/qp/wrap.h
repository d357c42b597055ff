/* The loop that cuts escaped text into lines, compiled into each kernel. */
#ifndef MC_QP_WRAP_H
#define MC_QP_WRAP_H

#include "qp/qp.h"

enum {
    WRAP_WINDOW = 12800, /* text looked at in one call; the list of its LFs is on the stack */
    LINE_COPY = 80,      /* QP_WIDTH and a line end, rounded up to whole vectors */
};

/* Lists the offset of each LF in whole BLOCKs of text. Returns the end of the list. */
typedef uint16_t *qp_find_lfs(uint16_t *list, const uint8_t *text, size_t size);

/* Left to itself, gcc copies 16 bytes at a time even where it has AVX2. */
ALWAYS_INLINE void copy_line(uint8_t *out, const uint8_t *line)
{
#if defined __AVX2__
    typedef uint8_t wide __attribute__((vector_size(32), aligned(1), may_alias));

    *(wide *)out = *(const wide *)line;
    *(wide *)(out + 32) = *(const wide *)(line + 32);
    memcpy(out + 64, line + 64, LINE_COPY - 64);
#else
    memcpy(out, line, LINE_COPY);
#endif
}

/* No predictor can guess this. The empty assembly keeps compilers from making it a branch. */
ALWAYS_INLINE uint8_t *before_escape(uint8_t *place, uint8_t *otherwise)
{
    const bool escape = *place == '=';

    __asm__("" : "+r"(place), "+r"(otherwise));
    place = escape ? place : otherwise;
    __asm__("" : "+r"(place));
    return place;
}

/*
 * Each line starts where the last one ended, so this runs at the pace of that dependency. With the
 * hard breaks listed beforehand, it is at most one load long.
 */
ALWAYS_INLINE uint8_t *wrap_at(size_t width, struct qp_lines *lines, const uint8_t *last,
                               const uint16_t *lfs, uint8_t *out)
{
    const struct qp_lines shape = *lines;
    const struct qp_token soft_break = shape.endings[SOFT];
    uint8_t *const text = shape.next, *line = text;
    bool soft = shape.after_soft;

    while (line <= last) {
        if (UNLIKELY(qp_is_risky_start(line, soft, shape.after_hard)))
            line = qp_escape_start(line);
        /* NOLINTNEXTLINE(clang-analyzer-core.*): no line reaches the list's last entry. */
        uint8_t *const lf = text + *lfs, *const edge = line + width;
        const struct qp_token *hard_break = &shape.endings[HARD_LF];
        uint8_t *end = lf;

        /* A text seldom mixes its line ends, so the empty assembly keeps this a branch. */
        if (lf > text && lf[-1] == '\r') {
            __asm__ volatile("");
            hard_break = &shape.endings[HARD_CRLF];
            end--;
        }
        copy_line(out, line);
        soft = end > edge;
        if (soft) {
            uint8_t *const cut = before_escape(edge - 3, before_escape(edge - 2, edge - 1));

            out = qp_put_token(out + (cut - line), &soft_break);
            line = cut;
        } else {
            out = qp_put_token(out + (end - line), hard_break);
            line = lf + 1;
            lfs++;
        }
    }
    lines->next = line;
    lines->after_soft = soft;
    return out;
}

/* MIME's width gets a copy with constants, which leaves registers for the rest. */
ALWAYS_INLINE uint8_t *qp_wrap_lines(struct qp_lines *lines, uint8_t *out, qp_find_lfs *find)
{
    uint16_t lfs[WRAP_WINDOW + BLOCK + 1];
    const size_t left = (size_t)(lines->end - lines->next);

    if (left <= LINE_COPY + BLOCK)
        return out;
    const size_t window = left > WRAP_WINDOW ? WRAP_WINDOW : left / BLOCK * BLOCK;
    const uint8_t *const last = lines->next + window - LINE_COPY;

    *find(lfs, lines->next, window) = (uint16_t)window;
    return lines->width == QP_WIDTH ? wrap_at(QP_WIDTH, lines, last, lfs, out)
                                    : wrap_at(lines->width, lines, last, lfs, out);
}

#endif
