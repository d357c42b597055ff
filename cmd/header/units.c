#include "units.h"

#include "common/diag.h"
#include "common/emlx.h"
#include "common/names.h"

#include <string.h>

/* ---- Writing lines ---- */

void echo_lines(struct echo *echo, mc_text text)
{
    while (text.size) {
        const char *const lf = memchr(text.data, '\n', text.size);
        const size_t size = lf ? (size_t)(lf - text.data) : text.size;

        if (!echo->mid_line && echo->indent.size)
            output_text(echo->indent);
        output_text((mc_text){text.data, size});
        if (size)
            echo->after_cr = text.data[size - 1] == '\r';
        echo->mid_line = !lf;
        if (!lf)
            break;
        output_string(echo->crlf && !echo->after_cr ? "\r\n" : "\n");
        echo->after_cr = false;
        text = (mc_text){lf + 1, text.size - size - 1};
    }
}

/* ---- Lines of text ---- */

static void echo_rest(struct input *input, bool folded, struct echo *echo, uint64_t *line)
{
    while (input_has(input, 1)) {
        const char *const lf = memchr(input->data, '\n', input->size);

        echo_text(echo, input_take(input, lf ? (size_t)(lf - input->data) + 1 : input->size));
        if (!lf)
            continue;
        ++*line;
        if (!folded || !input_is_indented(input, 0))
            return;
    }
}

static size_t size_of_line_end(const char *line, size_t size)
{
    if (line[size - 1] != '\n')
        return 0;
    return size > 1 && line[size - 2] == '\r' ? 2 : 1;
}

/* Put the next line in *unit, which starts as zeros, and count it; NULL at the end. If `folded`,
 * indented lines continue it. Of one that is too long, the next call echoes the rest. */
static const mc_event *text_next(mc_event *unit, struct input *input, bool folded,
                                 struct echo *echo, uint64_t *line)
{
    size_t end = 0, line_end_size;

    if (unit->status == MC_TOO_LONG)
        echo_rest(input, folded, echo, line);
    if (!input_has(input, 1))
        return NULL;
    *unit = (mc_event){.kind = MC_EVENT_STRAY, .line = *line, .name.data = ""};
    do {
        end = input_line_end(input, end, MC_FIELD_MAX + 2);
        line_end_size = size_of_line_end(input->data, end);
        if (end - line_end_size > MC_FIELD_MAX) {
            unit->status = MC_TOO_LONG;
            end -= line_end_size;
            break;
        }
        ++*line;
    } while (folded && line_end_size && end > line_end_size && input_is_indented(input, end));
    unit->bytes = input_take(input, end);
    return unit;
}

/* ---- Lines of headers ---- */

static void mail_units_init(struct mail_units *m, const struct unit_options *options,
                            struct echo *echo)
{
    m->message = m->next_line = 0;
    m->options = options;
    m->echo = echo;
    m->past_first_message = m->removed_length = false;
}

static bool is_read_as_mailbox(const struct unit_options *options, struct input *input)
{
    if (options->mode != MODE_AUTO)
        return options->mode == MODE_MBOX;
    /* With no mode, it is read as a mailbox only to see whether a second message comes. */
    return !input->in_maildir && !is_dialogue(options, input) &&
           input_starts_with(input, "From ", 5);
}

/* Start a message at this line. Each line of its header starts with `indent_size` blanks. */
static void mail_units_start(struct mail_units *m, struct input *input, uint64_t line,
                             size_t indent_size)
{
    const struct unit_options *const options = m->options;
    const bool is_mailbox = is_read_as_mailbox(options, input);
    const unsigned flags = (is_mailbox ? MC_MAILBOX : 0) | (options->recursive ? MC_RECURSIVE : 0) |
                           (options->mode == MODE_AUTO ? MC_PASTED : 0);

    memcpy(m->indent, input->data, indent_size);
    m->paste =
        (struct paste){.events = events_start(input, flags),
                       .flags = flags,
                       .answers_at_once = input->terminal && !is_mailbox && !options->recursive,
                       .header_only = is_dialogue(options, input),
                       .indent = {m->indent, indent_size},
                       .lines_before = line - 1};
    m->message++;
    m->skips_body = false;
}

static void pass_other_messages(struct mail_units *m, const mc_event *event)
{
    diag_once(TOPIC_MAILBOX, EXIT_DONE, mail_units_line(m, event),
              "another message starts here; to read them all, use --mbox");
    for (; event && !m->options->prints_values; event = paste_next(&m->paste))
        output_text(event->bytes);
}

/* Deal with an event that is not for the caller. Returns false if the rest is of no interest. */
static bool pass_event(struct mail_units *m, const mc_event *event)
{
    const bool prints_values = m->options->prints_values;

    if (event->kind == MC_EVENT_ENVELOPE && m->past_first_message) {
        if (m->options->mode != MODE_MBOX) {
            pass_other_messages(m, event);
            return false;
        }
        m->message++;
        m->removed_length = false;
    }
    if (event->kind == MC_EVENT_PART_END && !event->part->parent)
        m->past_first_message = true;
    if (event->status && (event->status != MC_CUT_SHORT || prints_values))
        events_report(event, event->line, fate_of_unread(m->options));
    if (!prints_values && event->kind == MC_EVENT_OVERFLOW)
        echo_text(m->echo, event->bytes);
    else if (!prints_values)
        output_text(event->bytes);
    return true;
}

static void report_damage(const struct mail_units *m, const mc_event *event)
{
    const bool ends_early = event->damage == MC_ENDS_EARLY;

    /* With no mode, no second message is read. */
    if (ends_early && m->options->mode != MODE_MBOX && !m->removed_length)
        return;
    events_report_damage(event, mail_units_line(m, event));
    if (ends_early && m->removed_length)
        report_removed_length(mail_units_line(m, event));
}

static void end_header(struct mail_units *m, const mc_event *event)
{
    const bool has_one_header = !(m->paste.flags & (MC_MAILBOX | MC_RECURSIVE));

    if (event->status == MC_TOO_DEEP)
        events_report(event, event->line, fate_of_unread(m->options));
    m->skips_body = m->paste.header_only || (m->options->prints_values && has_one_header);
    m->next_line = mail_units_line(m, event) + 1;
}

static const mc_event *next_unit(struct mail_units *m)
{
    for (const mc_event *event; (event = paste_next(&m->paste));) {
        if (event->damage)
            report_damage(m, event);
        if (event->kind == MC_EVENT_FIELD &&
            has_size_among(event->name, m->options->unwanted_sizes))
            continue;
        m->echo->indent = m->paste.indent;
        if (event->kind == MC_EVENT_HEADER_END) {
            end_header(m, event);
            return event;
        }
        if (event->kind != MC_EVENT_FIELD && event->kind != MC_EVENT_STRAY) {
            if (!pass_event(m, event))
                return NULL;
        } else if (!event->is_stale || m->options->prints_values) {
            return event;
        } else if (!event->part->parent) {
            m->removed_length = true;
        }
    }
    return NULL;
}

const mc_event *mail_units_next(struct mail_units *m)
{
    const mc_event *const unit = m->skips_body ? NULL : next_unit(m);

    if (!unit) {
        mc_parser_free(m->paste.events.parser);
        m->echo->indent.size = 0;
    }
    return unit;
}

/* ---- Mail or text ---- */

void units_start(struct units *u, struct input *input, const struct unit_options *options)
{
    u->input = input;
    u->options = options;
    u->echo = (struct echo){.crlf = options->crlf};
    u->state = AT_START;
    u->line = 1;
    u->text.status = MC_OK;
    mail_units_init(&u->mail, options, &u->echo);
}

static void start_mail(struct units *u, size_t indent_size)
{
    mail_units_start(&u->mail, u->input, u->line, indent_size);
    u->state = IN_MAIL;
}

static void guess_mail_or_text(struct units *u)
{
    const struct unit_options *const options = u->options;
    struct input *const input = u->input;

    for (size_t size; (size = input_empty_line_size(input)); u->line++) {
        const mc_text line = input_take(input, size);

        if (!options->prints_values)
            units_write(u, line);
    }
    const size_t indent_size = shared_indent(input);

    if (input->failed || (u->mail.message && !input_has(input, 1)))
        u->state = AT_END;
    else if (indent_size || options->prints_values || options->recursive ||
             looks_like_message(input))
        start_mail(u, indent_size);
    else
        u->state = IN_TEXT;
}

static void start_input(struct units *u)
{
    const struct unit_options *const options = u->options;
    const char *const obstacle = find_obstacle(u->input, options->encoding, mode_is_mail(options));

    if (obstacle)
        pass_obstacle(u->input, obstacle, !options->prints_values);
    if (obstacle || (u->input->failed && !u->input->size))
        u->state = AT_END;
    else if (mode_is_mail(options))
        start_mail(u, 0);
    else
        u->state = options->mode == MODE_AUTO ? AT_GUESS : IN_TEXT;
    if (u->state == AT_GUESS && options->prints_values && enter_emlx(u->input))
        u->line++;
}

static void end_mail(struct units *u)
{
    u->state = u->mail.skips_body && is_dialogue(u->options, u->input) ? AT_GUESS : AT_END;
    u->line = u->mail.next_line;
}

static bool is_empty_line(mc_text line)
{
    return line.size == (line.data[0] == '\r' ? 2 : 1);
}

static const mc_event *next_text(struct units *u)
{
    const mc_event *const unit =
        text_next(&u->text, u->input, u->options->mode != MODE_LINES, &u->echo, &u->line);

    if (!unit)
        u->state = AT_END;
    else if (is_dialogue(u->options, u->input) && is_empty_line(unit->bytes))
        u->state = AT_GUESS;
    return unit;
}

const mc_event *units_move_on(struct units *u)
{
    const mc_event *unit = NULL;

    while (!unit && u->state != AT_END) {
        if (u->state == IN_MAIL)
            end_mail(u);
        else if (u->state == IN_TEXT)
            unit = next_text(u);
        else if (u->state == AT_GUESS)
            guess_mail_or_text(u);
        else
            start_input(u);
        if (u->state == IN_MAIL)
            unit = mail_units_next(&u->mail);
    }
    return unit;
}

void units_report_length(const struct units *u, const mc_event *unit)
{
    events_report(unit, units_line(u, unit), fate_of_unread(u->options));
}
