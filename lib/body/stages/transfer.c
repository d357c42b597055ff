#include "body/stages/transfer.h"

#include "codec.h"
#include "scan/skip.h"

/* ---- A codec as a stage ---- */

static void run_codec(void *state, mc_text piece, bool last)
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
    return (struct sink){run_codec, stage};
}

uint64_t mci_transfer_defect_line(const struct transfer *stage, mc_defect defect)
{
    return stage->codec ? mc_codec_defect_line(stage->codec, defect) : 0;
}

/* ---- Quoted From lines ---- */

#define FROM TEXT("From ")
#define QUOTED_FROM TEXT(">From ")

/* Whether only > stands between the start of the line and an offset. */
static bool follows_quoting(const struct from_quoting *stage, mc_text text, size_t offset)
{
    while (offset && text.data[offset - 1] == '>')
        offset--;
    return offset ? text.data[offset - 1] == '\n' : !stage->in_text;
}

/* Take off the end of the text what the next piece may complete. */
static mc_text hold_end(struct from_quoting *stage, mc_text text)
{
    size_t size = FROM.size - 1;

    while (size && !text_ends(text, text_slice(FROM, 0, size)))
        size--;
    if (stage->change == REMOVE_QUOTING && text_at(text, text.size - size - 1) == '>')
        size++;
    if (!size || !follows_quoting(stage, text, text.size - size))
        return text;
    assert(size <= sizeof stage->held);
    stage->held_size = size;
    memcpy(stage->held, text.data + text.size - size, size);
    return text_slice(text, 0, text.size - size);
}

/* Returns the text itself if no line needs a change. */
static mc_text requote(struct from_quoting *stage, mc_text text)
{
    struct buffer *const out = buffer_clear(&stage->out);
    const bool adds = stage->change == ADD_QUOTING;
    const mc_text wanted = adds ? FROM : QUOTED_FROM;
    size_t done = 0;
    bool changed = false;

    for (size_t i = 0; (i = mci_search_far(text, i, wanted)) < text.size; i++) {
        if (!follows_quoting(stage, text, i))
            continue;
        buffer_add(out, text_slice(text, done, i));
        if (adds)
            buffer_put(out, '>');
        done = adds ? i : i + 1;
        changed = true;
    }
    if (!changed)
        return text;
    buffer_add(out, text_from(text, done));
    return buffer_text(out);
}

static void take_for_quoting(void *state, mc_text text, bool last)
{
    struct from_quoting *const stage = state;

    if (stage->held_size) {
        buffer_push(buffer_clear(&stage->joined), stage->held, stage->held_size);
        buffer_add(&stage->joined, text);
        text = buffer_text(&stage->joined);
        stage->held_size = 0;
    }
    if (!last)
        text = hold_end(stage, text);
    const mc_text result = requote(stage, text);

    stage->in_text = !follows_quoting(stage, text, text.size);
    sink_take(stage->next, result, last);
}

struct sink mci_from_quoting_start(struct from_quoting *stage, struct pool *pool,
                                   enum quoting change, struct sink next)
{
    pool_use(pool, &stage->joined);
    pool_use(pool, &stage->out);
    stage->change = change;
    stage->in_text = false;
    stage->held_size = 0;
    stage->next = next;
    return (struct sink){take_for_quoting, stage};
}

/* ---- From a body to its bytes ---- */

struct sink mci_content_start(struct content *stage, struct pool *pool, enum encoding encoding,
                              bool in_mailbox, struct sink next)
{
    const struct codec_choice qp = {.kind = MC_QP_DECODE};
    const struct codec_choice base64 = {.kind = MC_BASE64_DECODE, .flags = FIND_FOOTER};

    stage->is_encoded = is_encoded(encoding);
    if (stage->is_encoded)
        next = mci_transfer_start(&stage->decoding, pool, encoding == AS_QP ? qp : base64, next);
    /* Base64 ignores >, so ">From" needs no unquoting. */
    if (in_mailbox && encoding != AS_BASE64)
        next = mci_from_quoting_start(&stage->unquoting, pool, REMOVE_QUOTING, next);
    return next;
}

uint64_t mci_content_defect_line(const struct content *stage, mc_defect defect)
{
    return stage->is_encoded ? mci_transfer_defect_line(&stage->decoding, defect) : 0;
}
