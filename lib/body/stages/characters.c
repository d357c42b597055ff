#include "body/stages/characters.h"

#include "scan/skip.h"
#include "simd/lanes.h"

/* ---- Conversion ---- */

static void convert(void *state, mc_text piece, bool last)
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
    return (struct sink){convert, stage};
}

/* ---- A trial of a conversion ---- */

static void compare_with_input(struct trial *stage, mc_text output, bool last)
{
    const mc_text input = buffer_text(&stage->unmatched);

    if (!text_starts(input, output)) {
        stage->changes = true;
        return;
    }
    const size_t left = input.size - output.size;

    stage->changes = last && left;
    if (left)
        memmove(stage->unmatched.data, input.data + output.size, left);
    stage->unmatched.size = left;
}

static void take_output(void *state, mc_text piece, bool last)
{
    struct trial *const stage = state;

    stage->characters += mci_count_characters(piece);
    if (!stage->changes)
        compare_with_input(stage, piece, last);
    sink_take(stage->next, piece, last);
}

static void take_input(void *state, mc_text piece, bool last)
{
    struct trial *const stage = state;

    if (!trial_is_exact(stage)) {
        sink_take(stage->next, TEXT(""), last);
        return;
    }
    stage->bytes += piece.size;
    /* A conversion holds back a few bytes at most, so it has dropped these. */
    if (stage->unmatched.size > SLICE)
        stage->changes = true;
    if (!stage->changes)
        buffer_add(&stage->unmatched, piece);
    sink_take(stage->convert, piece, last);
}

struct sink mci_trial_start(struct trial *stage, struct pool *pool, struct converter *converter,
                            const struct charset *charset, struct sink next)
{
    pool_use(pool, &stage->unmatched);
    stage->changes = false;
    stage->bytes = stage->characters = 0;
    stage->convert = mci_conversion_start(&stage->conversion, pool, converter, charset,
                                          (struct sink){take_output, stage});
    stage->next = next;
    return (struct sink){take_input, stage};
}

/* ---- The byte-order mark ---- */

#define MARK TEXT("\xef\xbb\xbf")

static void drop_mark(void *state, mc_text text, bool last)
{
    struct byte_order_mark *const stage = state;

    assert(text.size || last);
    if (!stage->has_started && text_starts(text, MARK))
        text = text_from(text, MARK.size);
    stage->has_started = true;
    sink_take(stage->next, text, last);
}

struct sink mci_byte_order_mark_start(struct byte_order_mark *stage, struct sink next)
{
    *stage = (struct byte_order_mark){.next = next};
    return (struct sink){drop_mark, stage};
}

/* ---- Controls ---- */

/* C2 starts the C1 controls, and other characters too. */
static inline lanes may_be_control(lanes v)
{
    return ((v >= 0) & (v < ' ') & (v != '\n') & (v != '\t') & (v != '\f')) | (v == 0x7f) |
           (v == (int8_t)0xc2);
}

/* Returns the text itself if it has no control. */
static mc_text replace_controls(struct controls *stage, mc_text text)
{
    struct buffer *const out = buffer_clear(&stage->out);
    size_t done = 0;

    for (size_t i = mci_skip_plain_lines(text);
         (i += lanes_find(text.data + i, text.size - i, may_be_control)) < text.size;) {
        const size_t start = i++;

        if (text.data[start] == '\xc2') {
            if (!is_c1_trail(text_at(text, i)))
                continue;
            i++;
        }
        buffer_add(out, text_slice(text, done, start));
        buffer_add(out, REPLACEMENT);
        done = i;
    }
    if (!done)
        return text;
    stage->found = true;
    buffer_add(out, text_from(text, done));
    return buffer_text(out);
}

static void take_for_controls(void *state, mc_text text, bool last)
{
    struct controls *const stage = state;

    assert(mci_is_utf8(text));
    sink_take(stage->next, replace_controls(stage, text), last);
}

struct sink mci_controls_start(struct controls *stage, struct pool *pool, struct sink next)
{
    pool_use(pool, &stage->out);
    stage->found = false;
    stage->next = next;
    return (struct sink){take_for_controls, stage};
}
