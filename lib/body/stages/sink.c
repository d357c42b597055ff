#include "body/stages/sink.h"

static void discard(void *state, mc_text piece, bool last)
{
    (void)state;
    (void)piece;
    (void)last;
}

const struct sink mci_nowhere = {discard, NULL};

static void give_to_both(void *state, mc_text piece, bool last)
{
    const struct tee *const tee = state;

    sink_take(tee->first, piece, last);
    sink_take(tee->second, piece, last);
}

struct sink mci_tee_start(struct tee *tee, struct sink first, struct sink second)
{
    *tee = (struct tee){first, second};
    return (struct sink){give_to_both, tee};
}
