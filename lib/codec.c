#include "codec.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static const struct codec_class *const classes[] = {
    [MC_BASE64_ENCODE] = &mci_base64_encoder,
    [MC_BASE64_DECODE] = &mci_base64_decoder,
    [MC_QP_ENCODE] = &mci_qp_encoder,
    [MC_QP_DECODE] = &mci_qp_decoder,
};

size_t mci_codec_size(mc_codec_kind kind)
{
    return classes[kind]->state_size + classes[kind]->scratch_size;
}

mc_codec *mci_codec_init(void *memory, mc_codec_kind kind, unsigned flags, size_t width)
{
    const struct codec_class *const class = classes[kind];
    mc_codec *const codec = memset(memory, 0, class->state_size);

    *codec = (mc_codec){.class = class, .flags = flags, .width = width, .line = 1};
    return class->init(codec) ? codec : NULL;
}

mc_status mc_codec_new(mc_codec **codec, mc_codec_kind kind, unsigned flags, size_t width)
{
    *codec = NULL;
    if ((size_t)kind > MC_QP_DECODE || (flags & ~classes[kind]->flags) ||
        ((flags & MC_CRLF) && (flags & MC_LF)))
        return MC_BAD_ARGUMENT;
    void *const memory = malloc(mci_codec_size(kind));
    if (!memory)
        return MC_NO_MEMORY;
    *codec = mci_codec_init(memory, kind, flags, width);
    if (!*codec) {
        free(memory);
        return MC_BAD_ARGUMENT;
    }
    (*codec)->kernel = mci_kernel_chosen();
    return MC_OK;
}

void mc_codec_free(mc_codec *codec)
{
    free(codec);
}

size_t mc_codec_bound(const mc_codec *codec, size_t size)
{
    /* No codec grows its input sixteenfold, so the classes need not look for overflow. */
    return size > SIZE_MAX / 16 ? SIZE_MAX : codec->class->bound(codec, size) + KERNEL_SLACK;
}

size_t mc_codec_step(mc_codec *codec, const void *in, size_t size, void *out)
{
    if (size == 0)
        return 0;
    struct cursor at = {in, (const uint8_t *)in + size, out, codec->line};
    codec->class->step(codec, &at);
    assert((size_t)(at.out - (uint8_t *)out) <= codec->class->bound(codec, size));
    codec->line = at.line;
    return (size_t)(at.out - (uint8_t *)out);
}

size_t mc_codec_finish(mc_codec *codec, void *out)
{
    struct cursor at = {.out = out, .line = codec->line};
    codec->class->finish(codec, &at);
    assert((size_t)(at.out - (uint8_t *)out) <= codec->class->bound(codec, 0));
    return (size_t)(at.out - (uint8_t *)out);
}

uint64_t mc_codec_defect_line(const mc_codec *codec, mc_defect defect)
{
    return (size_t)defect < BODY_DEFECTS ? codec->defect_lines[defect] : 0;
}
