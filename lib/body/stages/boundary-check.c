#include "body/stages/boundary-check.h"

#include "message/delimiter.h"
#include "scan/skip.h"

static void end_kept_line(struct boundary_check *check)
{
    if (mci_starts_as_delimiter(check->part, (mc_text){check->kept, check->kept_size}))
        check->found = true;
    check->keeps_line = false;
    check->kept_size = 0;
}

/* Keep the start of the line that goes on at an offset, and return where it ends in the piece. */
static size_t keep_line(struct boundary_check *check, mc_text piece, size_t start)
{
    const size_t end = text_find(piece, start, '\n');
    const mc_text kept =
        text_up_to(text_slice(piece, start, end), sizeof check->kept - check->kept_size);

    memcpy(check->kept + check->kept_size, kept.data, kept.size);
    check->kept_size += kept.size;
    check->keeps_line = true;
    if (end < piece.size)
        end_kept_line(check);
    return end;
}

static void take(void *state, mc_text piece, bool last)
{
    struct boundary_check *const check = state;
    size_t i = check->keeps_line ? keep_line(check, piece, 0) : 0;

    while ((i = mci_search_far(piece, i, TEXT("\n-"))) < piece.size)
        i = keep_line(check, piece, i + 1);
    if (text_ends(piece, LF))
        check->keeps_line = true;
    if (last)
        end_kept_line(check);
}

struct sink mci_boundary_check_start(struct boundary_check *stage, const struct entity *part)
{
    stage->found = false;
    stage->part = part;
    stage->keeps_line = true;
    stage->kept_size = 0;
    return (struct sink){take, stage};
}
