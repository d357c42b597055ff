#include "body/line-check.h"

#include "header/syntax/lexer.h"

static void add_to_line(struct line_check *check, mc_text piece, size_t start, size_t end)
{
    const bool cr = end ? piece.data[end - 1] == '\r' : check->ends.after_cr;

    check->column += end - start;
    check->long_line = check->column - cr > LINE_MAX_BYTES;
}

static void check_lengths(struct line_check *check, mc_text piece)
{
    for (size_t start = 0; start < piece.size && !check->long_line;) {
        /* No line that ends within the room for the present one is too long, so skip those. */
        const size_t room = LINE_MAX_BYTES + 1 - check->column;
        size_t end = piece.size - start < room ? piece.size : start + room;
        const size_t reach = end;

        while (end > start && piece.data[end - 1] != '\n' && reach - end < LANES * 8)
            end--;
        if (end == start || piece.data[end - 1] != '\n') {
            end = text_find(piece, start, '\n');
            add_to_line(check, piece, start, end++);
        }
        if (end <= piece.size)
            check->column = 0;
        start = end;
    }
}

static void count_line_ends(struct line_end_check *check, mc_text piece)
{
    size_t crlfs = check->after_cr && piece.data[0] == '\n';

    check->bare_cr |= check->after_cr && !crlfs;
    for (size_t i = 0; (i = text_find(piece, i, '\r') + 1) < piece.size;) {
        crlfs += piece.data[i] == '\n';
        check->bare_cr |= piece.data[i] != '\n';
    }
    check->crlf |= crlfs > 0;
    if (!check->bare_lf)
        check->bare_lf = crlfs ? mci_count_lines(piece) > crlfs : text_has(piece, '\n');
    check->after_cr = piece.data[piece.size - 1] == '\r';
}

void mci_check_line_ends(struct line_end_check *check, mc_text piece, bool last)
{
    if (piece.size)
        count_line_ends(check, piece);
    check->bare_cr |= last && check->after_cr;
}

void mci_check_lines(struct line_check *check, mc_text piece, bool last)
{
    check_lengths(check, piece);
    mci_check_line_ends(&check->ends, piece, last);
    check->nul = check->nul || text_has(piece, '\0');
    check->eight_bit = check->eight_bit || !is_ascii(piece);
}
