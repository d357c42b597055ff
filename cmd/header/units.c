#include "units.h"

#include "common/formats.h"
#include "text-lines.h"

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

static void guess(struct units *u)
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

static void start(struct units *u)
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
            guess(u);
        else
            start(u);
        if (u->state == IN_MAIL)
            unit = mail_units_next(&u->mail);
    }
    return unit;
}

void units_report_length(const struct units *u, const mc_event *unit)
{
    events_report(unit, units_line(u, unit), fate_of_unread(u->options));
}
