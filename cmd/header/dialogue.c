/*
 * The functions that parse an input know nothing of terminals. They are given a view, which is a
 * copy of the input that seems to end when the paste does, and so they give up all that they hold.
 * Those bytes stay in the window. When more comes, they are read again with it, and the tool gets
 * only the events that have a new line in them. So a field that goes on is answered again, whole,
 * as it would be from a pipe.
 */
#include "dialogue.h"

#include "common/diag.h"

#include <string.h>

struct dialogue {
    struct input view; /* This comes first, so that its input_filler can cast it to the dialogue. */
    struct input *input;
    struct units *units;
    struct taker tool;
    bool is_series; /* The input is many things, with empty lines between them. */
    bool is_on_screen;
    bool has_pause; /* No input is waiting after the window's. */
    /* These describe the bytes at the window's start that are kept to be read again. */
    size_t answered;
    uint64_t lines_answered; /* This counts from the start of the input. */
    bool was_mail;
    enum exit_status status_before_last_unit;
    /* These describe the present view. */
    size_t shown; /* It has been given this many of the window's bytes. */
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
    d->tool.take(d->tool.state, &unit);
}

/* Whether this event ends a message only for a pause, or ends a header that had no field. */
static bool is_false_end(const struct dialogue *d, const mc_event *event)
{
    const struct units *const u = d->units;

    if (event->kind == MC_EVENT_PART_END)
        return d->is_paused;
    /* A paragraph of a pasted body gets no row and no default type. */
    return event->kind == MC_EVENT_HEADER_END && d->is_series && d->is_on_screen &&
           prints_values(u->options) && !d->has_field && !u->has_field;
}

static void take_if_new(void *state, const mc_event *event)
{
    struct dialogue *const d = state;
    struct units *const u = d->units;
    const uint64_t line = units_line(u, event);
    const bool was_answered = line <= d->lines_answered;
    mc_event rest = *event;

    if (was_answered)
        rest.bytes = without_lines(event->bytes, d->lines_answered - line + 1);
    if ((event->kind == MC_EVENT_HEADER_END || !event->part) && is_empty_line(event->bytes))
        d->is_over = d->is_series;
    if ((was_answered && !rest.bytes.size) || is_false_end(d, event))
        return;
    if (is_unit(event))
        take_unit(d, *event, was_answered);
    else if (event->kind == MC_EVENT_HEADER_END && d->is_paused && line > d->lines_shown &&
             d->tool.answer_so_far)
        d->tool.answer_so_far(d->tool.state);
    else
        d->tool.take(d->tool.state, &rest);
}

/* ---- The view ---- */

/* The view grows by one line at a time, so that it holds nothing after an empty one. */
static bool show_next_line(struct input *view)
{
    struct dialogue *const d = (struct dialogue *)view;
    struct input *const input = d->input;

    if (!d->has_pause) {
        input_consume(input, d->shown);
        d->shown = 0;
    }
    d->is_paused = !d->is_over && d->has_pause && d->shown == input->size;
    const bool has_more = !d->is_over && !d->is_paused && input_has(input, d->shown + 1);

    view->failed = input->failed;
    if (!has_more)
        return false;
    const char *const line = input->data + d->shown;
    const size_t most = input->size - d->shown < READ_MAX ? input->size - d->shown : READ_MAX;
    const char *const lf = memchr(line, '\n', most);
    const size_t size = lf ? (size_t)(lf - line) + 1 : most;

    input_make_room(view);
    memcpy(view->data + view->size, line, size);
    view->size += size;
    d->shown += size;
    if (lf)
        d->lines_shown++;
    return true;
}

static void start_view(struct dialogue *d)
{
    /* The view has a window of its own, since a filter may change the bytes in it. */
    static char window[WINDOW_SIZE];

    d->view = *d->input;
    d->view.data = d->view.window = window;
    d->view.size = d->shown = 0;
    d->view.more = show_next_line;
    d->lines_shown = d->input->lines_before;
    d->is_over = d->is_paused = false;
}

/* The next view starts after this many bytes, which reach to the last line that was answered. */
static void move_on(struct dialogue *d, size_t size)
{
    input_consume(d->input, size);
    d->input->lines_before = d->lines_answered;
    d->answered = 0;
}

/* Returns false if the reading has stopped for good. */
static bool read_view(struct dialogue *d)
{
    struct units *const u = d->units;
    const uint64_t messages_before = u->messages;

    start_view(d);
    u->has_field = false;
    u->input = &d->view;
    units_read(u);
    u->input = d->input;
    d->answered = d->input->size;
    d->lines_answered = d->lines_shown;
    d->was_mail = u->messages > messages_before;
    d->has_field = d->has_field || u->has_field;
    /* A message is counted once its header is over. */
    if (!d->is_over || (d->is_on_screen && !d->has_field))
        u->messages = messages_before;
    if (d->is_over) {
        move_on(d, d->shown);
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

/* If a blank line comes between two things, copy it and return true. Only those before the first
 * thing, on their way into a pipe or a file, are left to the view. */
static bool pass_blank_line(struct dialogue *d)
{
    struct input *const input = d->input;
    const enum mode mode = d->units->options->intake.mode;

    if ((mode != MODE_AUTO && mode != MODE_MBOX) || (!d->is_on_screen && !input->lines_before))
        return false;
    const size_t size = input_blank_line_end(input, 0);
    const mc_text line = input_take(input, size);

    if (size == 0)
        return false;
    if (!prints_values(d->units->options))
        units_write(d->units, line);
    input->lines_before++;
    return true;
}

static void converse(struct dialogue *d)
{
    while (has_news(d)) {
        if (d->answered && !goes_on(d))
            move_on(d, d->answered);
        if (!d->answered && pass_blank_line(d))
            continue;
        if (!read_view(d))
            return;
    }
    /* The last header was ended only for a pause, and the tool is owed its true end. Empty input
     * counts as a header too. */
    if (d->answered || !d->units->messages)
        read_view(d);
}

void read_terminal(struct units *u)
{
    struct dialogue d = {.input = u->input,
                         .units = u,
                         .tool = u->taker,
                         .is_series = u->options->intake.mode == MODE_AUTO &&
                                      !u->options->recursive && !only_is_given(),
                         .is_on_screen = u->input->is_conversation};

    if (!d.is_series && !d.is_on_screen) {
        units_read(u);
        return;
    }
    u->taker = (struct taker){.take = take_if_new, .state = &d};
    converse(&d);
    u->taker = d.tool;
}
