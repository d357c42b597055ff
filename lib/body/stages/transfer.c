#include "body/stages/transfer.h"

#include "codec.h"

static void take(void *state, mc_text piece, bool last)
{
    struct transfer *const stage = state;
    mc_codec *const codec = stage->codec;
    struct buffer *const out = buffer_clear(&stage->out);

    if (codec &&
        buffer_reserve(out, mc_codec_bound(codec, piece.size) + mc_codec_bound(codec, 0))) {
        codec->kernel = mci_kernel_for(piece.size);
        out->size = mc_codec_step(codec, piece.data, piece.size, out->data);
        if (last)
            out->size += mc_codec_finish(codec, out->data + out->size);
    }
    sink_take(stage->next, buffer_text(out), last);
}

struct sink mci_transfer_start(struct transfer *stage, struct pool *pool,
                               struct codec_choice choice, struct sink next)
{
    pool_use(pool, &stage->out);
    stage->next = next;
    stage->codec = NULL;
    if (buffer_reserve(pool_use(pool, &stage->memory), mci_codec_size(choice.kind)))
        stage->codec = mci_codec_init(stage->memory.data, choice.kind, choice.flags, choice.width);
    return (struct sink){take, stage};
}

uint64_t mci_transfer_defect_line(const struct transfer *stage, mc_defect defect)
{
    return stage->codec ? mc_codec_defect_line(stage->codec, defect) : 0;
}
