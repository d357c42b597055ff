#include "units.h"

#include "common/diag.h"
#include "common/formats.h"
#include "text-lines.h"

#include <string.h>

void units_start(struct units *u, struct input *input, const struct unit_options *options)
{
    *u = (struct units){.input = input, .echo.crlf = options->crlf, .options = *options, .line = 1};
}

static bool is_mail(const struct units *u)
{
    return u->options.mode == MODE_MESSAGE || u->options.mode == MODE_MBOX;
}

/* A person is there, who pastes one thing after another. */
static bool is_dialogue(const struct units *u)
{
    return u->options.mode == MODE_AUTO && u->input->terminal && !u->options.recursive;
}

static void pass(struct units *u, mc_text text, bool in_header)
{
    if (!u->options.prints_values && in_header)
        units_write(u, text);
    else if (!u->options.prints_values)
        output_text(text);
}

static void start_mail(struct units *u, size_t indent)
{
    const struct unit_options *const o = &u->options;
    /* With no mode, that is only to see whether a second message comes. */
    const bool mailbox =
        o->mode == MODE_MBOX || (o->mode == MODE_AUTO && !u->input->in_maildir && !is_dialogue(u) &&
                                 input_starts_with(u->input, "From ", 5));
    const unsigned flags = (mailbox ? MC_MAILBOX : 0) | (o->recursive ? MC_RECURSIVE : 0);

    u->paste = (struct paste){.events = events_start(u->input, flags),
                              .flags = flags,
                              .rejoins = o->mode == MODE_AUTO,
                              .answers_at_once = u->input->terminal && !flags,
                              .header_only = is_dialogue(u),
                              .indent = {memcpy(u->indent, u->input->data, indent), indent},
                              .lines_before = u->line - 1};
    u->message++;
    u->state = IN_MAIL;
}

static void end_mail(struct units *u, enum units_state next)
{
    mc_parser_free(u->paste.events.parser);
    u->echo.indent.size = 0;
    u->state = next;
}

static void guess(struct units *u)
{
    struct input *const input = u->input;

    for (size_t size; (size = input_empty_line_size(input)); u->line++)
        pass(u, input_take(input, size), true);
    const size_t indent = shared_indent(input);

    if (input->failed || (u->message && !input_has(input, 1)))
        u->state = AT_END;
    else if (indent || u->options.prints_values || u->options.recursive ||
             looks_like_message(input))
        start_mail(u, indent);
    else
        u->state = IN_TEXT;
}

static void start(struct units *u)
{
    const char *const obstacle = find_obstacle(u->input, u->options.encoding, is_mail(u));

    if (obstacle)
        pass_obstacle(u->input, obstacle, !u->options.prints_values);
    if (obstacle || (u->input->failed && !u->input->size))
        u->state = AT_END;
    else if (is_mail(u))
        start_mail(u, 0);
    else
        u->state = u->options.mode == MODE_AUTO ? AT_GUESS : IN_TEXT;
}

static void pass_other_messages(struct units *u, const mc_event *event)
{
    diag_once(TOPIC_MAILBOX, EXIT_DONE, units_line(u, event),
              "another message starts here; to read them all, use --mbox");
    for (; event && !u->options.prints_values; event = paste_next(&u->paste))
        output_text(event->bytes);
}

static const char *fate(const struct units *u)
{
    return u->options.prints_values ? "left out" : "copied unchanged";
}

/* Deal with an event that is not for the caller. False if the rest is of no interest. */
static bool pass_event(struct units *u, const mc_event *event)
{
    if (event->kind == MC_EVENT_ENVELOPE && u->past_first_message) {
        if (u->options.mode != MODE_MBOX) {
            pass_other_messages(u, event);
            return false;
        }
        u->message++;
        u->removed_length = false;
    }
    u->past_first_message |= event->kind == MC_EVENT_PART_END && !event->part->parent;
    if (event->status && (event->status != MC_CUT_SHORT || u->options.prints_values))
        events_report(event, event->line, fate(u));
    pass(u, event->bytes, event->kind == MC_EVENT_OVERFLOW);
    return true;
}

static void report_damage(const struct units *u, const mc_event *event)
{
    /* With no mode, no second message is read. */
    if (event->damage == MC_ENDS_EARLY && u->options.mode != MODE_MBOX && !u->removed_length)
        return;
    events_report_damage(event, units_line(u, event));
    if (event->damage == MC_ENDS_EARLY && u->removed_length)
        report_removed_length(units_line(u, event));
}

static const mc_event *next_in_mail(struct units *u)
{
    const mc_event *event;

    if (u->header_was_all) {
        u->header_was_all = false;
        end_mail(u, is_dialogue(u) ? AT_GUESS : AT_END);
        return NULL;
    }
    while ((event = paste_next(&u->paste))) {
        if (event->damage)
            report_damage(u, event);
        if (event->kind == MC_EVENT_FIELD && u->options.unwanted_sizes >> event->name.size % 64 & 1)
            continue;
        u->echo.indent = u->paste.indent;
        if (event->kind == MC_EVENT_HEADER_END) {
            if (event->status == MC_TOO_DEEP)
                events_report(event, event->line, fate(u));
            if (is_dialogue(u) || (u->options.prints_values && !u->paste.flags)) {
                u->header_was_all = true;
                u->line = units_line(u, event) + 1;
            }
            return event;
        }
        if (event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY) {
            if (!event->is_stale || u->options.prints_values)
                return event;
            u->removed_length |= !event->part->parent;
        } else if (!pass_event(u, event)) {
            break;
        }
    }
    end_mail(u, AT_END);
    return NULL;
}

static const mc_event *next_text(struct units *u)
{
    const mc_event *const unit =
        text_next(&u->text, u->input, u->options.mode != MODE_LINES, &u->echo, &u->line);

    if (!unit)
        u->state = AT_END;
    else if (is_dialogue(u) && unit->bytes.size == 1U + (unit->bytes.data[0] == '\r'))
        u->state = AT_GUESS;
    return unit;
}

const mc_event *units_next(struct units *u)
{
    const mc_event *unit = NULL;

    while (!unit && u->state != AT_END) {
        if (u->state == IN_MAIL)
            unit = next_in_mail(u);
        else if (u->state == IN_TEXT)
            unit = next_text(u);
        else if (u->state == AT_GUESS)
            guess(u);
        else
            start(u);
    }
    return unit;
}

void units_report_length(const struct units *u, const mc_event *unit)
{
    events_report(unit, units_line(u, unit), fate(u));
}

const char *units_why_frozen(const struct units *u, const mc_event *unit)
{
    if (unit->damage == MC_WITHIN_LENGTH)
        return "a header inside the Content-Length of another message stays as it is";
    if (!u->options.recursive)
        return NULL;
    if (unit->damage == MC_LOST_INDENT)
        return "a field that has lost an indent stays as it is, since parsers disagree on it";
    if (unit->part->is_sealed)
        return "a header inside a signed or encrypted part stays as it is";
    if (unit->name.size >= 2 && memcmp(unit->name.data, "--", 2) == 0)
        return "a field whose name starts with -- stays as it is, or it could become a delimiter";
    return NULL;
}
