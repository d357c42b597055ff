#include "paste.h"

#include "common/diag.h"
#include "common/names.h"

#include <string.h>

/* ---- Telling a message from text ---- */

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* This is stricter than RFC 5322, which would take a log's time stamp for a field's name. */
static bool has_plain_name(struct input *input, size_t start)
{
    static const char *const reply_prefixes[] = {"Re", "Fw", "Fwd", "Aw", "Wg", "Sv"};
    size_t end = start;

    for (; end - start < MC_FIELD_MAX && input_has(input, end + 1); end++) {
        const char c = input->data[end];

        if (!is_letter(c) && (end == start || !((c >= '0' && c <= '9') || c == '-' || c == '_')))
            break;
    }
    for (size_t i = 0; i < sizeof reply_prefixes / sizeof *reply_prefixes; i++)
        if (same_name((mc_text){input->data + start, end - start}, mc_string(reply_prefixes[i])))
            return false;
    return end > start && end < input->size && input->data[end] == ':';
}

/* Ask the parser whether the first two lines are a From line and a field. */
static bool has_envelope(struct input *input)
{
    const size_t second = input_line_end(input, 0, MC_FIELD_MAX);
    mc_event_kind wanted = MC_EVENT_ENVELOPE;
    const mc_event *event;
    mc_parser *parser;

    if (second > MC_FIELD_MAX || !input_has_soon(input, second + 1))
        return false;
    const size_t end = input_line_end(input, second, second + MC_FIELD_MAX);
    diag_require(mc_parser_new(&parser, 0));
    mc_parser_feed(parser, input->data, end);
    if ((event = mc_parser_next(parser)) && event->kind == wanted) {
        wanted = MC_EVENT_FIELD;
        if (!(event = mc_parser_next(parser))) {
            mc_parser_feed(parser, "", 0);
            event = mc_parser_next(parser);
        }
    }
    diag_require(event && event->status == MC_NO_MEMORY ? MC_NO_MEMORY : MC_OK);
    const bool found = event && event->kind == wanted;
    mc_parser_free(parser);
    return found;
}

bool looks_like_message(struct input *input)
{
    return input_starts_with(input, "From ", 5) ? has_envelope(input) : has_plain_name(input, 0);
}

static size_t indent_at(struct input *input, size_t start)
{
    size_t size = 0;

    while (size <= INDENT_MAX && input_is_indented(input, start + size))
        size++;
    return size;
}

size_t shared_indent(struct input *input)
{
    const size_t size = indent_at(input, 0);

    if (size == 0 || size > INDENT_MAX || !has_plain_name(input, size))
        return 0;
    for (size_t line = 0; (line = input_line_end(input, line, MC_FIELD_MAX)) < MC_FIELD_MAX;) {
        const size_t next = indent_at(input, line);

        if (next < size || memcmp(input->data, input->data + line, size) != 0)
            break;
        if (next == size)
            return has_plain_name(input, line + size) ? size : 0;
    }
    return 0;
}

/* ---- Events for pasted input ---- */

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
