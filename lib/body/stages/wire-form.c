#include "body/stages/wire-form.h"

static void take(void *state, mc_text text, bool last)
{
    struct wire_form *const stage = state;
    struct buffer *const out = buffer_clear(&stage->out);
    size_t done = 0;

    for (size_t i = 0; (i = text_find(text, i, '\n')) < text.size; i++) {
        const bool has_cr = i ? text.data[i - 1] == '\r' : stage->after_cr;

        if (!has_cr) {
            buffer_add(out, text_slice(text, done, i));
            buffer_put(out, '\r');
            done = i;
        }
    }
    if (text.size)
        stage->after_cr = text_ends(text, TEXT("\r"));
    sink_take(stage->next, buffer_text(out), false);
    sink_take(stage->next, text_from(text, done), last);
}

struct sink mci_wire_form_start(struct wire_form *stage, struct pool *pool, struct sink next)
{
    pool_use(pool, &stage->out);
    stage->after_cr = false;
    stage->next = next;
    return (struct sink){take, stage};
}
