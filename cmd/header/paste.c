#include "paste.h"

#include "lost-indent.h"

#include <string.h>

static char joined_lines[MC_FIELD_MAX];

static void feed(struct paste *p)
{
    struct input *const input = p->events.input;
    const bool between_lines = p->piece.size && !p->mid_line && !p->in_body;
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
    p->piece = (mc_text){input->data, size};
    p->mid_line = size && input->data[size - 1] != '\n';
    p->ahead += size;
    events_feed(&p->events, size);
}

static const mc_event *next_parsed(struct paste *p)
{
    const mc_event *event = p->postponed;

    p->postponed = NULL;
    if (event)
        return event;
    while (!(event = mc_parser_next(p->events.parser)) && !p->events.ended)
        feed(p);
    p->ahead -= event ? event->bytes.size : 0;
    return event;
}

static bool is_line(const mc_event *event)
{
    return (event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY) && !event->status;
}

/* Looking at the next event may mean waiting for it, so first look at its first byte. */
static bool may_go_on(const struct paste *p, const mc_event *event)
{
    return p->ahead &&
           (p->ahead > p->piece.size || p->piece.data[p->piece.size - p->ahead] == '=') &&
           event->bytes.size <= sizeof joined_lines && ends_with_word(event->bytes);
}

static const mc_event *rejoin(struct paste *p, const mc_event *first)
{
    mc_event *const joined = &p->joined;
    const mc_event *next;

    *joined = *first;
    joined->bytes.data = memcpy(joined_lines, first->bytes.data, first->bytes.size);
    joined->name.data = joined_lines;
    joined->value.data = joined_lines + first->bytes.size - first->value.size;
    while ((next = next_parsed(p)) && is_line(next) && starts_with_word(next->bytes) &&
           next->bytes.size <= sizeof joined_lines - joined->bytes.size) {
        memcpy(joined_lines + joined->bytes.size, next->bytes.data, next->bytes.size);
        joined->bytes.size += next->bytes.size;
        joined->value.size += next->bytes.size;
        joined->is_plain = false;
        if (next->content_type.size)
            joined->content_type = next->content_type;
        if (!may_go_on(p, next))
            return joined;
    }
    p->postponed = next;
    return joined;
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
    return event && p->rejoins && is_line(event) && may_go_on(p, event) ? rejoin(p, event) : event;
}
