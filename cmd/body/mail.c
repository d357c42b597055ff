#include "mail.h"

#include "common/diag.h"
#include "common/names.h"

static enum mode chosen_mode(void)
{
    if (given('m'))
        return MODE_MESSAGE;
    return given(MAILBOX_KEY) ? MODE_MBOX : MODE_AUTO;
}

bool mail_open(struct mail *mail, struct input *input, const struct mail_options *options)
{
    const struct intake intake = {
        .mode = chosen_mode(), .purpose = options->purpose, .takes_one_message = options->is_draft};

    if (!unwrap_file(input, &intake))
        return false;
    const bool mailbox = unwrap_mail(input, &intake) == INPUT_MAILBOX;

    diag_shift_lines(input->lines_before);
    *mail = (struct mail){.events = events_start(input, MC_RECURSIVE | (mailbox ? MC_MAILBOX : 0)),
                          .is_mailbox = mailbox,
                          .message = 1,
                          .options = options,
                          .copies = copies_input(&intake),
                          .first_line = 1};
    if (options->fallback)
        diag_require(mc_parser_set_fallback(mail->events.parser, options->fallback));
    return true;
}

static const char *fate(const struct mail *mail)
{
    return mail->copies ? "copied unchanged" : "left out";
}

static bool has_text(mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] != ' ' && (text.data[i] < '\t' || text.data[i] > '\r'))
            return true;
    return false;
}

/* A header with no field is worth an error only if there is any text. */
static void watch_fields(struct mail *mail, const mc_event *event)
{
    if (event->kind == MC_EVENT_ENVELOPE)
        mail->first_line = event->line;
    mail->fieldless |= event->status == MC_NO_FIELDS;
    if (event->kind == MC_EVENT_STRAY || (mail->fieldless && event->kind == MC_EVENT_CONTENT))
        mail->has_text = mail->has_text || has_text(event->bytes);
    if (event->kind != MC_EVENT_PART_END || event->part->parent)
        return;
    if (mail->fieldless && mail->has_text) {
        diag_once(status_topic(MC_NO_FIELDS), EXIT_BAD_DATA, mail->first_line, "%s (%s): %s",
                  mc_strerror(MC_NO_FIELDS), mail->options->advice, fate(mail));
    }
    mail->fieldless = mail->has_text = false;
    mail->message_ended = true;
}

/* In a .partial.emlx, the content of an attachment is in a file of its own. */
static void watch_for_detached_part(struct mail *mail, const mc_event *event)
{
    mail->lacks_saved_part = false;
    if (event->kind == MC_EVENT_FIELD && same_name(event->name, NAME("X-Apple-Content-Length")))
        mail->detached = event->part;
    if (!mail->detached)
        return;
    if (event->kind == MC_EVENT_PART_END && event->part == mail->detached) {
        mail->lacks_saved_part = event->part == mail->saved;
        diag_once(TOPIC_DETACHED, mail->lacks_saved_part ? EXIT_BAD_DATA : EXIT_DONE, event->line,
                  "part %.100s is empty: Apple Mail keeps its content in another file, under "
                  "Attachments%s",
                  event->part->number, mail->lacks_saved_part ? "; it is not saved" : "");
        mail->detached = NULL;
    } else if (event->part != mail->detached || event->kind == MC_EVENT_CONTENT) {
        if (has_text(event->bytes))
            mail->detached = NULL;
    }
}

/* Report what is wrong with an event. Returns false if the event is to be left out. */
static bool check_event(struct mail *mail, const mc_event *event)
{
    const bool copies = mail->copies;

    watch_fields(mail, event);
    if (event->status == MC_NO_MEMORY || (event->status == MC_CUT_SHORT && !copies))
        events_report(event, event->line, fate(mail));
    if (event->kind == MC_EVENT_HEADER_END && event->status && !mail->takes_whole) {
        if (event->status != MC_NO_FIELDS)
            events_report(event, event->line, fate(mail));
        if (!copies && !mail->unreadable)
            mail->unreadable = event->part;
    }
    if (!mail->unreadable)
        return true;
    if (event->kind == MC_EVENT_PART_END && event->part == mail->unreadable)
        mail->unreadable = NULL;
    return false;
}

const mc_event *mail_next(struct mail *mail)
{
    for (const mc_event *event; (event = events_next(&mail->events));) {
        /* The count rises only now, since the end of a part may still print text. */
        if (mail->message_ended)
            mail->message++;
        mail->message_ended = false;
        if (mail->events.input->is_emlx)
            watch_for_detached_part(mail, event);
        if (mail->saved && event->kind == MC_EVENT_PART_END && event->part == mail->saved)
            mail->saved = NULL;
        if (mail->watch)
            mail->watch(mail->state, event);
        if (event->damage && (!mail->takes_whole || event->damage == MC_ENDS_EARLY))
            events_report_damage(event, event->line);
        if (event->kind == MC_EVENT_FIELD ? !mail->unreadable : check_event(mail, event))
            return event;
    }
    mc_parser_free(mail->events.parser);
    return NULL;
}
