#include "dialogue.h"

#include "common/io.h"

#include <string.h>

/* A terminal may deliver a paste in pieces, this many milliseconds apart. */
enum { PASTE_PAUSE = 50 };

/* The readers know nothing of terminals. They are given a view of the input, which ends where an
 * answer is due. */
struct dialogue {
    struct input view; /* This comes first, so that its filler can find the dialogue. */
    struct input *input;
    struct units *units;
    event_taker *take; /* the tool's own */
    void *state;
    bool is_series;
    uint64_t lines_shown;
    bool may_pause;
    bool is_paused; /* The view has ended because no more input is waiting. */
    bool is_over;   /* The view has ended at an empty line of a series. */
};

static bool show_next_line(struct input *view)
{
    struct dialogue *const d = (struct dialogue *)view;
    struct input *const input = d->input;

    input_consume(input, (size_t)(view->data - input->data));
    if (d->may_pause && view->size == input->size && !io_has_input(input->fd, PASTE_PAUSE))
        d->is_paused = true;
    const bool has_more = !d->is_over && !d->is_paused && input_has(input, view->size + 1);

    view->data = input->data;
    view->failed = input->failed;
    if (!has_more)
        return false;
    const char *const lf = memchr(input->data + view->size, '\n', input->size - view->size);

    view->size = lf ? (size_t)(lf - input->data) + 1 : input->size;
    if (lf)
        d->lines_shown++;
    d->may_pause = lf != NULL;
    return true;
}

static bool is_empty_line(mc_text line)
{
    return line.size && line.data[line.size - 1] == '\n' &&
           line.size == (line.data[0] == '\r' ? 2 : 1);
}

static void take_event(void *state, const mc_event *event)
{
    struct dialogue *const d = state;

    if (d->is_paused && event->kind == MC_EVENT_HEADER_END)
        return;
    if ((event->kind == MC_EVENT_HEADER_END || !event->part) && is_empty_line(event->bytes))
        d->is_over = d->is_series;
    if (event->kind == MC_EVENT_HEADER_END)
        d->may_pause = false;
    d->take(d->state, event);
}

static void read_view(struct dialogue *d, unit_reader *read)
{
    struct units *const u = d->units;

    d->view = *d->input;
    d->view.size = 0;
    d->view.more = show_next_line;
    d->lines_shown = u->lines_before;
    d->may_pause = d->is_paused = d->is_over = false;
    u->input = &d->view;
    read(u);
    u->input = d->input;
    u->lines_before = d->lines_shown;
    input_consume(d->input, (size_t)(d->view.data - d->input->data));
}

void read_terminal(struct units *u, unit_reader *read)
{
    struct dialogue d = {.input = u->input,
                         .units = u,
                         .take = u->take,
                         .state = u->state,
                         .is_series = is_series(u->options, u->input)};

    if (!d.is_series && u->options->mode != MODE_TEXT) {
        read(u);
        return;
    }
    u->take = take_event;
    u->state = &d;
    do {
        while (d.is_series && pass_empty_line(u))
            continue;
        if (input_has(d.input, 1) || !u->messages)
            read_view(&d, read);
    } while (input_has(d.input, 1));
    u->take = d.take;
    u->state = d.state;
}
