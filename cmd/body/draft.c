#include "draft.h"

#include "common/diag.h"
#include "common/names.h"

/* A text such as "Note: the backup failed" has a field too, but none of these. */
static bool is_usual_field(mc_text name)
{
    static const char *const names[] = {"From", "To", "Cc", "Bcc", "Subject", "Content-Type"};

    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (same_name(name, mc_string(names[i])))
            return true;
    return false;
}

void take_draft(struct job *job, struct input *input, const struct mail_options *options)
{
    struct mail mail;
    bool has_usual_field = false;

    if (!mail_open(&mail, input, options)) {
        report_not_attached();
        return;
    }
    for (const mc_event *event; (event = mail_next(&mail));) {
        const bool is_of_draft = event->part && !event->part->parent;

        if (is_of_draft && event->kind == MC_EVENT_FIELD && is_usual_field(event->name))
            has_usual_field = true;
        if (is_of_draft && event->kind == MC_EVENT_HEADER_END && !event->status && !has_usual_field)
            diag_once(TOPIC_DRAFT, EXIT_DONE, 0,
                      "the header has no From, To, Cc, Bcc, Subject or Content-Type; "
                      "if the input is a body alone, use -t");
        job_take(job, event);
    }
}
