#include "body/stages/line-check.h"

#include "header/syntax/lexer.h"
#include "simd/lanes.h"

/* The offset past the last LF before `end`; or 0 if there is none, or it is close to `start`. */
static size_t after_late_lf(mc_text piece, size_t start, size_t end)
{
    for (; end - start >= LANES; end -= LANES) {
        const unsigned lfs = lanes_mask(lanes_load(piece.data + end - LANES) == '\n');

        if (lfs)
            return end - LANES + lanes_last(lfs) + 1;
    }
    return 0;
}

/* Measure the present line as far as the piece has it, and return where the next one starts. */
static size_t measure_line(struct line_check *check, mc_text piece, size_t start)
{
    const size_t end = text_find(piece, start, '\n');
    const bool ends_in_cr = end ? piece.data[end - 1] == '\r' : check->after_cr;

    check->column += end - start;
    check->has_long_line = check->column > (ends_in_cr ? LINE_MAX_BYTES + 1 : LINE_MAX_BYTES);
    if (end < piece.size)
        check->column = 0;
    return end + 1;
}

static void check_lengths(struct line_check *check, mc_text piece)
{
    for (size_t start = 0; start < piece.size && !check->has_long_line;) {
        /* No line that ends within the room for the present one is too long, so skip those. */
        const size_t room = LINE_MAX_BYTES + 1 - check->column;
        const size_t reach = piece.size - start < room ? piece.size : start + room;
        const size_t skipped = after_late_lf(piece, start, reach);

        if (skipped) {
            check->column = 0;
            start = skipped;
        } else {
            start = measure_line(check, piece, start);
        }
    }
}

static void check_line_ends(struct line_check *check, mc_text piece)
{
    size_t crlfs = 0;

    /* Look at each byte that has a CR before it. */
    for (size_t i = check->after_cr ? 0 : text_find(piece, 0, '\r') + 1; i < piece.size;
         i = text_find(piece, i, '\r') + 1) {
        if (piece.data[i] == '\n')
            crlfs++;
        else
            check->has_bare_cr = true;
    }
    if (crlfs)
        check->has_crlf = true;
    if (!check->has_bare_lf)
        check->has_bare_lf = crlfs ? mci_count_lines(piece) > crlfs : text_has(piece, '\n');
}

static void take(void *state, mc_text piece, bool last)
{
    struct line_check *const check = state;

    check_lengths(check, piece);
    check_line_ends(check, piece);
    if (piece.size)
        check->after_cr = text_ends(piece, TEXT("\r"));
    if (last && check->after_cr)
        check->has_bare_cr = true;
}

struct sink mci_line_check_start(struct line_check *stage)
{
    *stage = (struct line_check){0};
    return (struct sink){take, stage};
}
