#include "body/stages/byte-order-mark.h"

#define MARK TEXT("\xef\xbb\xbf")

static void take(void *state, mc_text text, bool last)
{
    struct byte_order_mark *const stage = state;

    if (!stage->has_started && text_starts(text, MARK))
        text = text_from(text, MARK.size);
    stage->has_started = true;
    sink_take(stage->next, text, last);
}

struct sink mci_byte_order_mark_start(struct byte_order_mark *stage, struct sink next)
{
    *stage = (struct byte_order_mark){.next = next};
    return (struct sink){take, stage};
}
