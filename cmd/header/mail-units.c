#include "mail-units.h"

#include "common/diag.h"
#include "common/names.h"

#include <string.h>

void mail_units_init(struct mail_units *m, const struct unit_options *options, struct echo *echo)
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
    /* With no mode, that is only to see whether a second message comes. */
    return !input->in_maildir && !is_dialogue(options, input) &&
           input_starts_with(input, "From ", 5);
}

void mail_units_start(struct mail_units *m, struct input *input, uint64_t line, size_t indent_size)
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

/* Deal with an event that is not for the caller. False if the rest is of no interest. */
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
