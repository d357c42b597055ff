#include "body/stages/line-ends.h"

#include "simd/lanes.h"

/* ---- One line end for each LF with any CRs before it, and for each other CR ---- */

static inline lanes is_line_end(lanes v)
{
    return (v == '\r') | (v == '\n');
}

static void release_crs(struct line_ends *stage)
{
    gather_copies(&stage->out, stage->line_end, stage->pending_crs);
    stage->pending_crs = 0;
}

static void unify_line_ends(void *state, mc_text piece, bool last)
{
    struct line_ends *const stage = state;
    struct gathering *const out = &stage->out;

    if (text_equal(stage->line_end, LF) && !stage->pending_crs && !text_has(piece, '\r')) {
        sink_take(out->next, piece, last);
        return;
    }
    for (size_t i = 0, end; i < piece.size; i = end) {
        end = i + 1;
        if (piece.data[i] == '\r') {
            stage->pending_crs++;
        } else if (piece.data[i] == '\n') {
            stage->pending_crs = 0;
            gather(out, stage->line_end);
        } else {
            release_crs(stage);
            end = i + lanes_find(piece.data + i, piece.size - i, is_line_end);
            gather(out, text_slice(piece, i, end));
        }
    }
    if (last)
        release_crs(stage);
    gathering_flush(out, last);
}

struct sink mci_line_ends_start(struct line_ends *stage, struct pool *pool, mc_text line_end,
                                struct sink next)
{
    gathering_start(&stage->out, pool, next);
    stage->line_end = line_end;
    stage->pending_crs = 0;
    return (struct sink){unify_line_ends, stage};
}

/* ---- The form that mail has on the wire ---- */

static void add_crs(void *state, mc_text text, bool last)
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
    return (struct sink){add_crs, stage};
}

/* ---- The last line ends ---- */

static void put(struct ending *stage, mc_text text)
{
    tail_add(&stage->tail, text);
    sink_take(stage->next, text, false);
}

static void take_until_end(void *state, mc_text piece, bool last)
{
    struct ending *const stage = state;
    const struct ending_rules *const rules = &stage->rules;
    const struct tail *const tail = &stage->tail;

    put(stage, piece);
    if (!last)
        return;
    if (rules->adds_soft_break) {
        put(stage, TEXT("="));
        put(stage, rules->line_end);
    }
    if (rules->closes_line && !ends_between_lines(tail))
        put(stage, rules->line_end);
    if (rules->adds_empty_line && ends_between_lines(tail) && !ends_in_empty_line(tail))
        put(stage, rules->line_end);
    if (rules->guards_empty_line && ends_in_empty_line(tail))
        put(stage, rules->line_end);
    sink_end(stage->next);
}

struct sink mci_ending_start(struct ending *stage, struct ending_rules rules, struct sink next)
{
    *stage = (struct ending){.rules = rules, .next = next};
    return (struct sink){take_until_end, stage};
}
