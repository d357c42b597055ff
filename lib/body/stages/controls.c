#include "body/stages/controls.h"

#include "charset/unicode.h"
#include "scan/skip.h"
#include "simd/lanes.h"

/* C2 starts the C1 controls, and other characters too. */
static inline lanes may_be_control(lanes v)
{
    return ((v >= 0) & (v < ' ') & (v != '\n') & (v != '\t') & (v != '\f')) | (v == 0x7f) |
           (v == (int8_t)0xc2);
}

/* The same text if it has none. */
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

static void take(void *state, mc_text text, bool last)
{
    struct controls *const stage = state;

    sink_take(stage->next, replace_controls(stage, text), last);
}

struct sink mci_controls_start(struct controls *stage, struct pool *pool, struct sink next)
{
    pool_use(pool, &stage->out);
    stage->found = false;
    stage->next = next;
    return (struct sink){take, stage};
}
