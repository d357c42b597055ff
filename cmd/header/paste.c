#include "paste.h"

#include <string.h>

static void feed(struct paste *p)
{
    struct input *const input = p->events.input;
    const bool between_lines = p->has_fed && !p->mid_line && !p->in_body;
    size_t size = 0;

    /* Ending the input makes the parser give up what it holds. A new one goes on from there. */
    if ((between_lines && p->answers_at_once && !input_has_soon(input, 1)) ||
        (p->indent.size && !p->mid_line &&
         !input_starts_with(input, p->indent.data, p->indent.size)))
        p->interrupted = true;
    else if (input_has(input, 1))
        size = input->size;
    if (size && p->indent.size && !p->mid_line) {
        /* An indent that is all of the last line would be lost. */
        input_consume(input, input_has(input, p->indent.size + 1) ? p->indent.size : 0);
        size = input->size;
    }
    if (size && !p->in_body && (p->indent.size || p->header_only)) {
        const char *const lf = memchr(input->data, '\n', size);
        size = lf ? (size_t)(lf - input->data) + 1 : size;
    }
    p->has_fed = size > 0;
    p->mid_line = size && input->data[size - 1] != '\n';
    events_feed(&p->events, size);
}

static const mc_event *next_parsed(struct paste *p)
{
    const mc_event *event;

    while (!(event = mc_parser_next(p->events.parser)) && !p->events.ended)
        feed(p);
    return event;
}

static void go_on_afresh(struct paste *p, uint64_t line)
{
    struct input *const input = p->events.input;

    p->lines_before += line - 1;
    mc_parser_free(p->events.parser);
    p->events = events_start(input, p->flags);
    p->interrupted = false;
    if (p->indent.size && !input_starts_with(input, p->indent.data, p->indent.size))
        p->indent.size = 0;
}

const mc_event *paste_next_pasted(struct paste *p)
{
    const mc_event *event;

    if (p->in_body)
        p->indent.size = 0;
    while ((event = next_parsed(p)) && p->interrupted && event->kind == MC_EVENT_HEADER_END)
        go_on_afresh(p, event->line);
    if (event && event->kind == MC_EVENT_HEADER_END)
        p->in_body = true;
    return event;
}
