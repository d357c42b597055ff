#include "body/stages/finder.h"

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

    stage->found = text_holds(seam, stage->wanted) || text_holds(piece, stage->wanted);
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
