#include "scanner.h"

#include "common/diag.h"
#include "common/formats.h"
#include "common/output.h"
#include "lines.h"
#include "mailbox.h"
#include "names.h"

#include <string.h>

/* A copy, since the window moves on. */
static char saved_content_type[MC_FIELD_MAX + 2];

struct scanner scanner_start(struct input *input, const struct scan_options *options)
{
    return (struct scanner){.input = input, .options = *options, .line = 1};
}

void scanner_copy(struct scanner *s, mc_text text)
{
    if (!s->options.crlf) {
        output_text(text);
        return;
    }
    while (text.size) {
        const char *const lf = memchr(text.data, '\n', text.size);
        const size_t size = lf ? (size_t)(lf - text.data) : text.size;

        output_text((mc_text){text.data, size});
        if (size)
            s->after_cr = text.data[size - 1] == '\r';
        if (!lf)
            break;
        output_string(s->after_cr ? "\n" : "\r\n");
        s->after_cr = false;
        text = (mc_text){lf + 1, text.size - size - 1};
    }
}

/* Copy or skip one line, of any length. `in_header` is false for what no option may change. */
static void pass_line(struct scanner *s, bool in_header)
{
    struct input *const input = s->input;

    for (const char *lf = NULL; !lf && input_has(input, 1);) {
        lf = memchr(input->data, '\n', input->size);
        const mc_text part = {input->data, lf ? (size_t)(lf - input->data) + 1 : input->size};

        if (!s->options.prints_values && in_header)
            scanner_copy(s, part);
        else if (!s->options.prints_values)
            output_text(part);
        input_consume(input, part.size);
    }
    s->line++;
}

static void pass_rest(struct scanner *s)
{
    for (struct input *const input = s->input; !s->options.prints_values && input_has(input, 1);) {
        output_text((mc_text){input->data, input->size});
        input_consume(input, input->size);
    }
    s->state = AT_END;
}

static bool is_mail(const struct scanner *s)
{
    return s->options.mode == MODE_MESSAGE || s->options.mode == MODE_MBOX;
}

static const char *fate(const struct scanner *s)
{
    return s->options.prints_values ? "left out" : "copied unchanged";
}

static void start(struct scanner *s)
{
    struct input *const input = s->input;
    const enum mode mode = s->options.mode;
    const char *const obstacle = find_obstacle(input, s->options.encoding, is_mail(s));

    if (obstacle) {
        pass_obstacle(input, obstacle, !s->options.prints_values);
        s->state = AT_END;
        return;
    }
    while ((mode == MODE_AUTO || mode == MODE_MBOX) && is_empty_line(input, 0))
        pass_line(s, mode == MODE_AUTO);
    if (input->failed || (mode == MODE_MBOX && !input_has(input, 1)))
        s->state = AT_END;
    else if (mode == MODE_AUTO)
        s->state = s->options.prints_values || looks_like_message(input) ? AT_MESSAGE : IN_TEXT;
    else
        s->state = is_mail(s) ? AT_MESSAGE : IN_TEXT;
}

static void start_message(struct scanner *s)
{
    s->message++;
    s->content_type = (mc_text){NULL, 0};
    s->looked = 0;
    s->look_blocked = false;
    s->has_envelope = is_envelope(s->input);
    if (s->has_envelope)
        pass_line(s, false);
    s->state = IN_HEADER;
}

static bool finds_next_message(struct scanner *s)
{
    return pass_to_next_message(s->input, !s->options.prints_values, &s->line);
}

static void pass_body(struct scanner *s)
{
    if (s->options.mode == MODE_MBOX) {
        s->state = finds_next_message(s) ? AT_MESSAGE : AT_END;
        return;
    }
    /* Only a person needs this hint, and for values it costs reading the body. */
    if (s->options.mode == MODE_AUTO && s->has_envelope && diag_is_watched() &&
        finds_next_message(s))
        diag_once(TOPIC_MAILBOX, EXIT_DONE, s->line,
                  "another message seems to start here; to read them all, use --mbox");
    pass_rest(s);
}

static enum folding folding_of(const struct scanner *s)
{
    if (s->state == IN_TEXT)
        return s->options.mode == MODE_LINES ? FOLD_NEVER : FOLD_INDENTED;
    return is_mail(s) ? FOLD_INDENTED : FOLD_AS_PASTED;
}

/* Describe the lines that start at an offset of the window. */
static struct unit describe(const struct scanner *s, size_t start, const struct extent *extent)
{
    const mc_text whole = {s->input->data + start, extent->size};
    struct unit unit = {
        .type = UNIT_TEXT, .whole = whole, .name = {"", 0}, .too_long = extent->too_long};

    if (s->state == IN_HEADER)
        unit.type = split_field(whole, &unit.name, &unit.value) ? UNIT_FIELD : UNIT_STRAY;
    return unit;
}

static void note_content_type(struct scanner *s, const struct unit *unit)
{
    if (s->content_type.data || !same_name(unit->name, CONTENT_TYPE))
        return;
    const size_t size = unit->too_long ? 0 : unit->value.size;
    s->content_type = (mc_text){memcpy(saved_content_type, unit->value.data, size), size};
}

static void consume(struct scanner *s, size_t size)
{
    input_consume(s->input, size);
    s->looked = s->looked > size ? s->looked - size : 0;
}

static void leave_unit(struct scanner *s)
{
    if (s->given_too_long) {
        do
            pass_line(s, true);
        while (folding_of(s) != FOLD_NEVER && is_indented(s->input, 0));
        s->looked = 0;
        s->look_blocked = s->given_too_long = false;
    } else {
        consume(s, s->given);
    }
    s->given = 0;
}

static void take_unit(struct scanner *s, struct unit *unit)
{
    const struct extent extent = measure_unit(s->input, 0, folding_of(s));

    *unit = describe(s, 0, &extent);
    unit->line = s->line;
    s->given = extent.size;
    s->given_too_long = extent.too_long;
    s->line += extent.too_long ? 0 : extent.lines;
    note_content_type(s, unit);
}

static void take_header_unit(struct scanner *s, struct unit *unit)
{
    if (s->options.initials)
        consume(s, skip_fields(s->input, s->options.initials | initial_bit('c'), &s->line));
    if (input_has(s->input, 1) && !is_empty_line(s->input, 0)) {
        take_unit(s, unit);
        return;
    }
    *unit = (struct unit){.type = UNIT_HEADER_END, .line = s->line};
    pass_line(s, true);
    s->state = IN_BODY;
}

bool scanner_next(struct scanner *s, struct unit *unit)
{
    leave_unit(s);
    if (s->state == AT_START)
        start(s);
    if (s->state == IN_BODY)
        pass_body(s);
    if (s->state == AT_MESSAGE)
        start_message(s);
    if (s->state == IN_HEADER)
        take_header_unit(s, unit);
    else if (s->state == IN_TEXT && input_has(s->input, 1))
        take_unit(s, unit);
    else
        return false;
    return true;
}

bool scanner_content_type(struct scanner *s, struct unit *unit, mc_text *value)
{
    const uint64_t line = unit->line;

    if (s->looked < s->given)
        s->looked = s->given;
    while (s->state == IN_HEADER && !s->content_type.data && !s->look_blocked &&
           s->looked <= MC_FIELD_MAX && input_has_soon(s->input, s->looked + 1) &&
           !is_empty_line(s->input, s->looked)) {
        const struct extent extent = measure_unit(s->input, s->looked, folding_of(s));
        const struct unit ahead = describe(s, s->looked, &extent);

        note_content_type(s, &ahead);
        s->look_blocked = extent.too_long;
        s->looked += extent.size;
    }
    *unit = describe(s, 0, &(struct extent){.size = s->given});
    unit->line = line;
    *value = s->content_type;
    return value->data != NULL;
}

void scanner_report_length(const struct scanner *s, const struct unit *unit)
{
    diag_once(TOPIC_STATUS + MC_TOO_LONG, EXIT_BAD_DATA, unit->line, "%.*s%s%s: %s",
              shown(unit->name), unit->name.data, unit->name.size ? ": " : "line ",
              mc_strerror(MC_TOO_LONG), fate(s));
}
