#include "body/stages/trial.h"

#include "charset/unicode.h"

static void compare(struct trial *stage, mc_text output, bool last)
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
        compare(stage, piece, last);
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
