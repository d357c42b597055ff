#include "body/stages/finder.h"

/* memchr() is the fastest way to a rare byte. */
static bool holds(mc_text text, mc_text wanted)
{
    const char rare = wanted.data[1];

    for (size_t i = text_find(text, 1, rare); i < text.size; i = text_find(text, i + 1, rare))
        if (text_starts(text_from(text, i - 1), wanted))
            return true;
    return false;
}

static void take(void *state, mc_text piece, bool last)
{
    struct finder *const stage = state;
    const size_t overlap = stage->wanted.size - 1;
    const mc_text start = text_up_to(piece, overlap);

    (void)last;
    if (stage->found)
        return;
    memcpy(stage->kept + stage->kept_size, start.data, start.size);
    const mc_text seam = {stage->kept, stage->kept_size + start.size};
    const mc_text end = piece.size > overlap ? piece : seam;

    stage->found = holds(seam, stage->wanted) || holds(piece, stage->wanted);
    stage->kept_size = end.size < overlap ? end.size : overlap;
    memmove(stage->kept, end.data + end.size - stage->kept_size, stage->kept_size);
}

struct sink mci_finder_start(struct finder *stage, mc_text wanted)
{
    stage->found = false;
    stage->wanted = wanted;
    stage->kept_size = 0;
    return (struct sink){take, stage};
}
