#include "units.h"

#include "common/diag.h"
#include "common/names.h"

#include <string.h>

/* ---- Writing ---- */

void units_write_with_crlf(struct units *u, mc_text text)
{
    while (text.size) {
        const char *const lf = memchr(text.data, '\n', text.size);
        const size_t size = lf ? (size_t)(lf - text.data) : text.size;

        output_text((mc_text){text.data, size});
        if (size)
            u->after_cr = text.data[size - 1] == '\r';
        if (!lf)
            break;
        output_string(u->after_cr ? "\n" : "\r\n");
        u->after_cr = false;
        text = (mc_text){lf + 1, text.size - size - 1};
    }
}

void units_report(const struct units *u, const mc_event *event)
{
    events_report(event, units_line(u, event),
                  prints_values(u->options) ? "left out" : "copied unchanged");
}

/* ---- Text ---- */

/* Whether a line of text goes on at an offset that follows its line end. */
static bool is_folded_at(const struct units *u, size_t offset)
{
    return u->options->intake.mode != MODE_LINES && input_is_indented(u->input, offset);
}

static size_t size_of_line_end(const char *line, size_t size)
{
    if (line[size - 1] != '\n')
        return 0;
    return size > 1 && line[size - 2] == '\r' ? 2 : 1;
}

/* Take a line with those that continue it, or its start if it is too long. They are counted. */
static mc_event take_line(struct units *u, uint64_t *line)
{
    struct input *const input = u->input;
    mc_event unit = {.kind = MC_EVENT_STRAY, .line = *line, .name.data = ""};
    size_t end = 0, line_end_size;

    do {
        end = input_line_end(input, end, MC_FIELD_MAX + 2);
        line_end_size = size_of_line_end(input->data, end);
        if (end - line_end_size > MC_FIELD_MAX) {
            unit.status = MC_TOO_LONG;
            end -= line_end_size;
            break;
        }
        ++*line;
    } while (line_end_size && end > line_end_size && is_folded_at(u, end));
    unit.bytes = input_take(input, end);
    return unit;
}

static void copy_rest_of_line(struct units *u, uint64_t *line)
{
    struct input *const input = u->input;

    while (input_has(input, 1)) {
        const char *const lf = memchr(input->data, '\n', input->size);

        units_write(u, input_take(input, lf ? (size_t)(lf - input->data) + 1 : input->size));
        if (!lf)
            continue;
        ++*line;
        if (!is_folded_at(u, 0))
            return;
    }
}

static void read_text(struct units *u)
{
    for (uint64_t line = 1; input_has(u->input, 1);) {
        const mc_event unit = take_line(u, &line);

        u->taker.take(u->taker.state, &unit);
        if (unit.status == MC_TOO_LONG)
            copy_rest_of_line(u, &line);
    }
}

/* ---- Mail ---- */

static void report_damage(const struct units *u, const mc_event *event)
{
    events_report_damage(event, units_line(u, event));
    if (event->damage == MC_ENDS_EARLY && u->removed_length)
        report_removed_length(units_line(u, event));
}

static bool hand_on_header_end(struct units *u, const mc_event *event)
{
    const bool has_one_header = !(u->parser_flags & (MC_MAILBOX | MC_RECURSIVE));

    if (event->status == MC_TOO_DEEP || event->status == MC_TOO_MANY_PARAMETERS)
        units_report(u, event);
    u->taker.take(u->taker.state, event);
    return !(prints_values(u->options) && has_one_header);
}

/* This takes the events that are outside a header, and the overflow of a field. */
static void hand_on_other(struct units *u, const mc_event *event)
{
    if (event->kind == MC_EVENT_ENVELOPE && u->past_first_message) {
        u->messages++;
        u->removed_length = false;
    }
    if (ends_message(event))
        u->past_first_message = true;
    if (event->status && event->status != MC_CUT_SHORT)
        units_report(u, event);
    u->taker.take(u->taker.state, event);
}

static inline void hand_on_unit(struct units *u, const mc_event *unit)
{
    if (unit->kind == MC_EVENT_FIELD) {
        u->has_field = true;
        if (has_size_among(unit->name, u->options->unwanted_sizes))
            return;
    }
    if (unit->is_stale && !unit->part->parent && !prints_values(u->options))
        u->removed_length = true;
    u->taker.take(u->taker.state, unit);
}

/* Returns false if the rest of the input is of no interest. */
static bool hand_on(struct units *u, const mc_event *event)
{
    if (event->damage)
        report_damage(u, event);
    if (event->kind == MC_EVENT_HEADER_END)
        return hand_on_header_end(u, event);
    if (is_unit(event))
        hand_on_unit(u, event);
    else
        hand_on_other(u, event);
    return true;
}

static void read_mail(struct units *u, bool is_mailbox)
{
    const bool is_pasted = !is_mailbox && u->options->intake.mode == MODE_AUTO;

    u->parser_flags = (is_mailbox ? MC_MAILBOX : 0) | (u->options->recursive ? MC_RECURSIVE : 0) |
                      (is_pasted ? MC_PASTED : 0);
    u->events = events_start(u->input, u->parser_flags);
    u->messages++;
    u->has_field = u->past_first_message = u->removed_length = false;
    for (const mc_event *event; (event = events_next(&u->events));) {
        /* Nearly all events are undamaged fields. */
        if (event->kind == MC_EVENT_FIELD && !event->damage)
            hand_on_unit(u, event);
        else if (!hand_on(u, event))
            break;
    }
    mc_parser_free(u->events.parser);
}

void units_read(struct units *u)
{
    const struct unit_options *const options = u->options;
    const enum input_kind kind = unwrap_mail(u->input, &options->intake);

    u->is_for_display = options->intake.purpose == FOR_DISPLAY &&
                        (kind != INPUT_MAILBOX || options->has_other_charset);
    if (kind == INPUT_TEXT)
        read_text(u);
    else
        read_mail(u, kind == INPUT_MAILBOX);
}
