#include "body/stages/transport-check.h"

#include "scan/skip.h"
#include "simd/lanes.h"

static inline lanes is_barred(lanes v)
{
    return v <= 0;
}

static bool has_barred_byte(mc_text text)
{
    text = text_from(text, mci_skip_plain_lines(text));
    return lanes_find(text.data, text.size, is_barred) < text.size;
}

static void take(void *state, mc_text piece, bool last)
{
    struct transport_check *const stage = state;

    if (!stage->has_barred_byte)
        stage->has_barred_byte = has_barred_byte(piece);
    sink_take(stage->check_lines, piece, last);
}

struct sink mci_transport_check_start(struct transport_check *stage)
{
    stage->has_barred_byte = false;
    stage->check_lines = mci_line_check_start(&stage->lines);
    return (struct sink){take, stage};
}
