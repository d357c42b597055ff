#include "body/stages/conversion.h"

static void take(void *state, mc_text piece, bool last)
{
    struct conversion *const stage = state;
    struct buffer *const out = buffer_clear(&stage->out);

    if (stage->has_stream)
        mci_stream_read(&stage->stream, piece, last, out);
    sink_take(stage->next, buffer_text(out), last);
}

struct sink mci_conversion_start(struct conversion *stage, struct pool *pool,
                                 struct converter *converter, const struct charset *charset,
                                 struct sink next)
{
    pool_use(pool, &stage->out);
    stage->has_stream = mci_stream_start(&stage->stream, converter, charset);
    stage->next = next;
    return (struct sink){take, stage};
}
