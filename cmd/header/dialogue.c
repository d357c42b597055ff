/*
 * The functions that parse an input know nothing of terminals. They are given a view of the input,
 * which seems to end when the paste does, and so they give up all that they hold. Those bytes stay
 * in the window. When more comes, they are read again with it, and the tool gets only the events
 * that have a new line in them. So a field that goes on is answered again, whole, as it would be
 * from a pipe.
 */
#include "dialogue.h"

#include "common/diag.h"

#include <string.h>

struct dialogue {
    struct input view; /* This comes first, so that its input_filler can cast it to the dialogue. */
    struct input *input;
    struct units *units;
    event_taker *take; /* This and its state are the tool's own. */
    void *state;
    bool is_series, is_on_screen;
    bool has_pause; /* No input is waiting after the window's. */
    /* These describe the bytes at the window's start that are kept to be read again. */
    size_t answered;
    uint64_t lines_answered; /* This counts from the start of the input. */
    bool was_mail, was_indented;
    enum exit_status status_before_last_unit;
    /* These describe the present view. */
    uint64_t lines_shown;
    bool is_paused; /* It has ended because no more input is waiting. */
    bool is_over;   /* It has ended at an empty line between two pastes. */
    bool has_field; /* A field has been pasted since the last empty line. */
};

/* Read until the input pauses after the bytes that are answered. Returns false if it ends first, or
 * is too much to keep. */
static bool wait_for_pause(struct input *input, size_t answered)
{
    while (input->size <= MC_FIELD_MAX) {
        if (input->size > answered && input->has_paused)
            return true;
        if (!input_more(input))
            break;
    }
    return false;
}

void read_terminal_whole(struct input *input, input_handler *answer, void *state)
{
    const enum exit_status status_before = diag_status();
    size_t answered = 0;

    while (wait_for_pause(input, answered)) {
        diag_withdraw(status_before);
        answer(input, state);
        answered = input->size;
    }
    if (!answered || input->size > answered) {
        diag_withdraw(status_before);
        answer(input, state);
    }
}

/* ---- The events that the tool gets ---- */

static bool is_empty_line(mc_text line)
{
    return (line.size == 1 && line.data[0] == '\n') ||
           (line.size == 2 && memcmp(line.data, "\r\n", 2) == 0);
}

static mc_text without_lines(mc_text text, uint64_t count)
{
    for (; count && text.size; count--) {
        const char *const lf = memchr(text.data, '\n', text.size);
        const size_t size = lf ? (size_t)(lf - text.data) + 1 : text.size;

        text = (mc_text){text.data + size, text.size - size};
    }
    return text;
}

static void take_unit(struct dialogue *d, mc_event unit, bool was_answered)
{
    /* What was wrong with the start of a field may be right in the whole. */
    if (was_answered)
        diag_withdraw(d->status_before_last_unit);
    d->status_before_last_unit = diag_status();
    /* Nothing parses a screen, so a stray line may be decoded there as text is. */
    if (d->is_series && d->is_on_screen && unit.kind == MC_EVENT_STRAY)
        unit.part = NULL;
    d->take(d->state, &unit);
}

/* Whether this event ends a message only for a pause, or ends a header that had no field. */
static bool is_false_end(const struct dialogue *d, const mc_event *event)
{
    const struct units *const u = d->units;

    if (event->kind == MC_EVENT_PART_END)
        return d->is_paused;
    /* A paragraph of a pasted body gets no row and no default type. */
    return event->kind == MC_EVENT_HEADER_END && d->is_series && d->is_on_screen &&
           u->options->prints_values && !d->has_field && !u->has_field;
}

static void take_if_new(void *state, const mc_event *event)
{
    struct dialogue *const d = state;
    struct units *const u = d->units;
    const uint64_t line = units_line(u, event);
    mc_event rest = *event;

    /* Only its second field shows that a header is indented. The first was taken for text. */
    if (u->echo.indent.size && !d->was_indented) {
        d->was_indented = true;
        d->lines_answered = u->lines_before;
    }
    const bool was_answered = line <= d->lines_answered;

    if (was_answered)
        rest.bytes = without_lines(event->bytes, d->lines_answered - line + 1);
    if ((event->kind == MC_EVENT_HEADER_END || !event->part) && is_empty_line(event->bytes))
        d->is_over = d->is_series;
    u->is_at_pause = d->is_paused && line > d->lines_shown;
    if ((was_answered && !rest.bytes.size) || is_false_end(d, event))
        return;
    if (is_unit(event))
        take_unit(d, *event, was_answered);
    else
        d->take(d->state, &rest);
}

/* ---- The view ---- */

/* The view grows by one line at a time, so that it holds nothing after an empty one. */
static bool show_next_line(struct input *view)
{
    struct dialogue *const d = (struct dialogue *)view;
    struct input *const input = d->input;

    if (!d->has_pause)
        input_consume(input, (size_t)(view->data - input->data));
    const size_t start = (size_t)(view->data - input->data), end = start + view->size;

    d->is_paused = !d->is_over && d->has_pause && end == input->size;
    const bool has_more = !d->is_over && !d->is_paused && input_has(input, end + 1);

    view->data = input->data + start;
    view->failed = input->failed;
    if (!has_more)
        return false;
    const char *const lf = memchr(input->data + end, '\n', input->size - end);

    view->size = lf ? (size_t)(lf - view->data) + 1 : input->size - start;
    if (lf)
        d->lines_shown++;
    return true;
}

/* The next view starts after this many bytes, which reach to the last line that was answered. */
static void move_on(struct dialogue *d, size_t size)
{
    input_consume(d->input, size);
    d->units->lines_before = d->lines_answered;
    d->answered = 0;
    d->was_indented = false;
}

/* Returns false if `read` has stopped for good. */
static bool read_view(struct dialogue *d, read_function *read)
{
    struct units *const u = d->units;
    const uint64_t lines_before = u->lines_before, messages_before = u->messages;

    d->view = *d->input;
    d->view.size = 0;
    d->view.more = show_next_line;
    d->lines_shown = lines_before;
    d->is_over = d->is_paused = u->has_field = false;
    u->input = &d->view;
    read(u);
    u->input = d->input;
    u->lines_before = lines_before;
    d->answered = d->input->size;
    d->lines_answered = d->lines_shown;
    d->was_mail = u->messages > messages_before;
    d->has_field = d->has_field || u->has_field;
    /* A message is counted once its header is over. */
    if (!d->is_over || (d->is_on_screen && !d->has_field))
        u->messages = messages_before;
    if (d->is_over) {
        move_on(d, (size_t)(d->view.data - d->input->data));
        d->has_field = false;
    }
    return d->is_over || d->is_paused;
}

/* ---- One paste after another ---- */

/* Wait, if all has been answered. Returns false if the input ends with nothing new. */
static bool has_news(struct dialogue *d)
{
    d->has_pause = d->is_on_screen && wait_for_pause(d->input, d->answered);
    return input_has(d->input, d->answered + 1);
}

/* Whether the first new line is to be read with those that have been answered. */
static bool goes_on(const struct dialogue *d)
{
    const char first = d->input->data[d->answered];

    if (first == ' ' || first == '\t')
        return true;
    if (!d->was_mail)
        return false;
    return !d->is_series || first == '\n' || first == '\r' ||
           input_has_field_at(d->input, d->answered);
}

static void converse(struct dialogue *d, read_function *read)
{
    while (has_news(d)) {
        if (d->answered && !goes_on(d))
            move_on(d, d->answered);
        if (!d->answered && d->units->options->mode == MODE_AUTO && pass_empty_line(d->units))
            continue;
        if (!read_view(d, read))
            return;
    }
    /* The last header was ended only for a pause, and the tool is owed its true end. Empty input
     * counts as a header too. */
    if (d->answered || !d->units->messages)
        read_view(d, read);
}

void read_terminal(struct units *u, read_function *read)
{
    struct dialogue d = {.input = u->input,
                         .units = u,
                         .take = u->take,
                         .state = u->state,
                         .is_series = is_series(u->options, u->input),
                         .is_on_screen = u->input->reads_pastes};

    if (!d.is_series && !d.is_on_screen) {
        read(u);
        return;
    }
    u->take = take_if_new;
    u->state = &d;
    converse(&d, read);
    u->take = d.take;
    u->state = d.state;
}
