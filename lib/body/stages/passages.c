#include "body/stages/passages.h"

void mci_passages_reset(struct passages *stage)
{
    stage->depth = 0;
    stage->has_text = stage->is_in_line = stage->owes_empty_line = stage->joins_next = false;
}

/* The empty line belongs to the innermost message that holds both texts. */
void mci_passages_part(struct passages *stage)
{
    if (stage->joins_next)
        return;
    if (!stage->owes_empty_line || stage->depth < stage->empty_line_depth)
        stage->empty_line_depth = stage->depth;
    stage->owes_empty_line = stage->has_text;
}

void mci_passages_join(struct passages *stage)
{
    stage->joins_next = true;
}

void mci_passages_enter_message(struct passages *stage)
{
    mci_passages_part(stage);
    stage->depth++;
}

void mci_passages_leave_message(struct passages *stage)
{
    if (stage->depth)
        stage->depth--;
    stage->joins_next = false;
    mci_passages_part(stage);
}

static void write_line(struct passages *stage, mc_text line, size_t depth)
{
    if (!stage->is_in_line && depth) {
        gather_copies(&stage->out, TEXT("> "), depth - 1);
        gather(&stage->out, text_equal(line, LF) ? TEXT(">") : TEXT("> "));
    }
    gather(&stage->out, line);
    stage->is_in_line = !text_ends(line, LF);
}

static void write_quoted(struct passages *stage, mc_text text)
{
    for (size_t start = 0, end; start < text.size; start = end) {
        end = step_over(text, text_find(text, start, '\n'));
        write_line(stage, text_slice(text, start, end), stage->depth);
    }
    gathering_flush(&stage->out, false);
}

static void take(void *state, mc_text text, bool last)
{
    struct passages *const stage = state;

    (void)last;
    if (!text.size)
        return;
    if (stage->owes_empty_line) {
        write_line(stage, LF, stage->empty_line_depth);
        gathering_flush(&stage->out, false);
    }
    stage->owes_empty_line = stage->joins_next = false;
    stage->has_text = true;
    if (stage->depth)
        write_quoted(stage, text);
    else
        sink_take(stage->out.next, text, false);
}

struct sink mci_passages_start(struct passages *stage, struct pool *pool, struct sink next)
{
    mci_passages_reset(stage);
    gathering_start(&stage->out, pool, next);
    return (struct sink){take, stage};
}
