#include "body/stages/control-check.h"

#include "charset/unicode.h"

static bool has_c1_control(const struct control_check *check, mc_text piece)
{
    /* Look at each byte that has a C2 before it. */
    for (size_t i = check->after_c2 ? 0 : text_find(piece, 0, '\xc2') + 1; i < piece.size;
         i = text_find(piece, i, '\xc2') + 1)
        if (is_c1_trail(piece.data[i]))
            return true;
    return false;
}

static void take(void *state, mc_text piece, bool last)
{
    struct control_check *const check = state;

    (void)last;
    if (!check->found)
        check->found =
            text_has(piece, '\0') || text_has(piece, '\x1b') || has_c1_control(check, piece);
    check->after_c2 = text_ends(piece, TEXT("\xc2"));
}

struct sink mci_control_check_start(struct control_check *stage)
{
    *stage = (struct control_check){0};
    return (struct sink){take, stage};
}
