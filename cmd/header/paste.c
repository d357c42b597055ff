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

    if (second > MC_FIELD_MAX || !input_has(input, second + 1))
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

/* This reads no further than it must. */
static bool looks_like_message(struct input *input)
{
    return input_starts_with(input, "From ", 5) ? has_envelope(input) : has_plain_name(input, 0);
}

/* ---- Indented headers ---- */

enum { INDENT_MAX = 200 };

static size_t indent_at(struct input *input, size_t start)
{
    size_t size = 0;

    while (size <= INDENT_MAX && input_is_indented(input, start + size))
        size++;
    return size;
}

/* The size of the indent that the first two fields share, or 0. */
static size_t shared_indent(struct input *input)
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

/* The parser gets one line at a time, without the indent. */
struct indented {
    struct units *units;
    bool mid_line;
    bool has_lost_indent; /* A line lacks it, and the parser's input has been ended there. */
};

static void feed(struct indented *block)
{
    struct input *const input = block->units->input;
    const mc_text indent = block->units->echo.indent;
    size_t size = 0;

    if (!block->mid_line && !input_starts_with(input, indent.data, indent.size))
        block->has_lost_indent = true;
    /* An indent that is all of the last line would be lost. */
    else if (!block->mid_line && input_has(input, indent.size + 1))
        input_consume(input, indent.size);
    if (!block->has_lost_indent && input_has(input, 1)) {
        const char *const lf = memchr(input->data, '\n', input->size);

        size = lf ? (size_t)(lf - input->data) + 1 : input->size;
        block->mid_line = !lf;
    }
    events_feed(&block->units->events, size);
}

static const mc_event *next_event(struct indented *block)
{
    const struct events *const events = &block->units->events;
    const mc_event *event;

    while (!(event = mc_parser_next(events->parser)) && !events->ended)
        feed(block);
    return event;
}

/* Read as far as the header has its indent. Returns false if the rest is of no interest. */
static bool read_indented_lines(struct units *u)
{
    struct indented block = {.units = u};
    const mc_event *event;

    while ((event = next_event(&block)) && event->kind != MC_EVENT_HEADER_END)
        if (!hand_on(u, event))
            return false;
    if (!event || !block.has_lost_indent)
        return event && hand_on(u, event);
    uint64_t next_line = event->line;

    /* Under -r, the parser takes the last stray lines for a body, since no field follows them. */
    while ((event = next_event(&block))) {
        mc_event stray = *event;

        stray.kind = MC_EVENT_STRAY;
        if (stray.bytes.size)
            u->take(u->state, &stray);
        next_line = event->line;
    }
    /* The header goes on without the indent, and a new parser reads that. */
    u->lines_before += next_line - 1;
    mc_parser_free(u->events.parser);
    u->events = events_start(u->input, u->parser_flags);
    return true;
}

static void read_indented_mail(struct units *u, size_t indent_size)
{
    char indent[INDENT_MAX];

    start_mail(u);
    u->echo.indent = (mc_text){memcpy(indent, u->input->data, indent_size), indent_size};
    const bool goes_on = read_indented_lines(u);

    u->echo.indent = (mc_text){NULL, 0};
    if (goes_on)
        read_rest_of_mail(u);
    mc_parser_free(u->events.parser);
}

/* ---- The guess ---- */

void read_guessing(struct units *u)
{
    while (pass_empty_line(u))
        continue;
    const size_t indent_size = shared_indent(u->input);

    if (u->input->failed)
        return;
    if (indent_size)
        read_indented_mail(u, indent_size);
    else if (u->options->prints_values || u->options->recursive || looks_like_message(u->input))
        read_mail(u);
    else
        read_text(u);
}
