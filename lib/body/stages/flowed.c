#include "body/stages/flowed.h"

/* RFC 3676 4.3: this line is neither flowed nor fixed. */
#define SIGNATURE_MARK TEXT("-- ")
#define SPACE TEXT(" ")

static void write_text(struct flowed *stage, mc_text text)
{
    if (!stage->has_text && stage->open_depth)
        gather(&stage->out, SPACE);
    stage->has_text = true;
    gather(&stage->out, text);
}

static void pay_space(struct flowed *stage)
{
    if (stage->owes_space)
        write_text(stage, SPACE);
    stage->owes_space = false;
}

static void close_line(struct flowed *stage)
{
    if (!stage->is_open)
        return;
    pay_space(stage);
    gather(&stage->out, LF);
    stage->is_open = false;
}

static void add_text(struct flowed *stage, mc_text text)
{
    if (!text.size)
        return;
    pay_space(stage);
    stage->owes_space = text_ends(text, SPACE);
    if (stage->owes_space)
        text.size--;
    if (text.size)
        write_text(stage, text);
}

/* Enough of the line is known to join it to the one before, or to start another. */
static void start_text(struct flowed *stage, bool line_ends)
{
    stage->is_signature_mark = line_ends && stage->mark_size == SIGNATURE_MARK.size;
    if (stage->is_signature_mark || stage->depth != stage->open_depth)
        close_line(stage);
    if (stage->is_open) {
        if (stage->deletes_space)
            stage->owes_space = false;
        pay_space(stage);
    } else {
        stage->is_open = true;
        stage->open_depth = stage->depth;
        stage->has_text = false;
        gather_copies(&stage->out, TEXT(">"), stage->depth);
    }
    add_text(stage, text_up_to(SIGNATURE_MARK, stage->mark_size));
    stage->place = IN_LINE;
}

/* Each of these takes some of a piece, and returns the offset of the rest. */

static size_t take_quote_marks(struct flowed *stage, mc_text piece, size_t i)
{
    const size_t end = skip_any(piece, i, ">");

    stage->depth += end - i;
    if (end == piece.size)
        return end;
    stage->place = IN_SIGNATURE_MARK;
    /* RFC 3676 4.4: one space is stuffing. */
    return piece.data[end] == ' ' ? end + 1 : end;
}

static size_t take_signature_mark(struct flowed *stage, mc_text piece, size_t i)
{
    const char c = piece.data[i];

    if (stage->mark_size < SIGNATURE_MARK.size && c == SIGNATURE_MARK.data[stage->mark_size]) {
        stage->mark_size++;
        return i + 1;
    }
    start_text(stage, c == '\n');
    return i;
}

static size_t take_line(struct flowed *stage, mc_text piece, size_t i)
{
    const size_t end = text_find(piece, i, '\n');

    add_text(stage, text_slice(piece, i, end));
    if (end == piece.size)
        return end;
    if (!stage->owes_space || stage->is_signature_mark)
        close_line(stage);
    stage->place = BEFORE_LINE;
    return end + 1;
}

static size_t take_some(struct flowed *stage, mc_text piece, size_t i)
{
    switch (stage->place) {
    case BEFORE_LINE:
        stage->depth = stage->mark_size = 0;
        stage->place = IN_QUOTE_MARKS;
        return i;
    case IN_QUOTE_MARKS:
        return take_quote_marks(stage, piece, i);
    case IN_SIGNATURE_MARK:
        return take_signature_mark(stage, piece, i);
    case IN_LINE:
        break;
    }
    return take_line(stage, piece, i);
}

static void take(void *state, mc_text piece, bool last)
{
    struct flowed *const stage = state;

    for (size_t i = 0; i < piece.size;)
        i = take_some(stage, piece, i);
    if (last && (stage->place == IN_QUOTE_MARKS || stage->place == IN_SIGNATURE_MARK))
        start_text(stage, true);
    if (last)
        close_line(stage);
    gathering_flush(&stage->out, last);
}

struct sink mci_flowed_start(struct flowed *stage, struct pool *pool, bool deletes_space,
                             struct sink next)
{
    stage->deletes_space = deletes_space;
    stage->place = BEFORE_LINE;
    stage->is_open = stage->owes_space = false;
    gathering_start(&stage->out, pool, next);
    return (struct sink){take, stage};
}
