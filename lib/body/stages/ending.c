#include "body/stages/ending.h"

static void put(struct ending *stage, mc_text text)
{
    tail_add(&stage->tail, text);
    sink_take(stage->next, text, false);
}

static void take(void *state, mc_text piece, bool last)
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
    return (struct sink){take, stage};
}
