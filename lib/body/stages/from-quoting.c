#include "body/stages/from-quoting.h"

#include "scan/skip.h"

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
    if (stage->job == REMOVE_QUOTING && text_at(text, text.size - size - 1) == '>')
        size++;
    if (!size || !follows_quoting(stage, text, text.size - size))
        return text;
    stage->held_size = size;
    memcpy(stage->held, text.data + text.size - size, size);
    return text_slice(text, 0, text.size - size);
}

/* The same text if no line needs a change. */
static mc_text requote(struct from_quoting *stage, mc_text text)
{
    struct buffer *const out = buffer_clear(&stage->out);
    const bool adds = stage->job == ADD_QUOTING;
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

static void take(void *state, mc_text text, bool last)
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

struct sink mci_from_quoting_start(struct from_quoting *stage, struct pool *pool, enum quoting job,
                                   struct sink next)
{
    pool_use(pool, &stage->joined);
    pool_use(pool, &stage->out);
    stage->job = job;
    stage->in_text = false;
    stage->held_size = 0;
    stage->next = next;
    return (struct sink){take, stage};
}
