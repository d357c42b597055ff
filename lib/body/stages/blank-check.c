#include "body/stages/blank-check.h"

static void look_at_bytes(struct blank_check *check, mc_text text)
{
    for (size_t i = 0; i < text.size && !check->found; i++) {
        const char c = text.data[i];

        if (c == '\n') {
            check->in_line = check->after_blank = false;
        } else if (is_blank(c)) {
            check->after_blank = check->in_line;
        } else if (c != '\r') {
            check->found = check->after_blank;
            check->in_line = true;
        }
    }
}

static void take(void *state, mc_text piece, bool last)
{
    struct blank_check *const check = state;

    (void)last;
    if (check->after_blank || mci_has_any(piece, " \t")) {
        look_at_bytes(check, piece);
        return;
    }
    /* With no blank in the piece, only its end matters, to the next one. */
    while (text_ends(piece, TEXT("\r")))
        piece.size--;
    if (piece.size)
        check->in_line = !text_ends(piece, LF);
}

struct sink mci_blank_check_start(struct blank_check *stage)
{
    *stage = (struct blank_check){0};
    return (struct sink){take, stage};
}
