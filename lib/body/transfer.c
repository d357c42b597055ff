#include "body/transfer.h"

#include "codec.h"

void mci_transfer_start(struct transfer *transfer, mc_codec_kind kind, unsigned flags, size_t width)
{
    mci_transfer_stop(transfer);
    if (mci_codec_new(&transfer->codec, kind, flags, width) != MC_OK)
        *transfer->out.failed = true;
}

void mci_transfer_stop(struct transfer *transfer)
{
    mc_codec_free(transfer->codec);
    transfer->codec = NULL;
}

mc_text mci_transfer_step(struct transfer *transfer, mc_text piece, bool last)
{
    mc_codec *const codec = transfer->codec;
    struct buffer *const out = buffer_clear(&transfer->out);

    if (!codec)
        return piece;
    if (buffer_reserve(out, mc_codec_bound(codec, piece.size) + mc_codec_bound(codec, 0))) {
        codec->kernel = mci_kernel_for(piece.size);
        out->size = mc_codec_step(codec, piece.data, piece.size, out->data);
        out->size += last ? mc_codec_finish(codec, out->data + out->size) : 0;
    }
    return buffer_text(out);
}
