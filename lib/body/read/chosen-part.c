#include "body/read/chosen-part.h"

void mci_chosen_part_init(struct chosen_part *job, struct body_context *context,
                          enum part_form form)
{
    job->form = form;
    mci_part_reader_init(&job->reader, context, form, mci_to_caller(context));
    if (form == AS_PLAIN_TEXT)
        mci_message_text_init(&job->message, context, true);
}

void mci_chosen_part_abandon(struct chosen_part *job)
{
    mci_part_reader_abandon(&job->reader);
    if (job->is_in_message)
        mci_message_text_abandon(&job->message);
    job->is_in_message = false;
}

static bool starts_quoted_message(const struct chosen_part *job, const mc_event *event)
{
    return job->form == AS_PLAIN_TEXT && event->kind == MC_EVENT_HEADER_END &&
           event->part->kind == MC_PART_MESSAGE;
}

static bool ends_quoted_message(const struct chosen_part *job, const mc_event *event)
{
    return event->status == MC_NO_MEMORY || (event->kind == MC_EVENT_PART_END &&
                                             entity_of(event->part)->depth == job->message_depth);
}

void mci_chosen_part_take(struct chosen_part *job, const mc_event *event)
{
    if (job->is_in_message) {
        if (ends_quoted_message(job, event))
            mci_chosen_part_abandon(job);
        else
            mci_message_text_take(&job->message, event);
    } else if (starts_quoted_message(job, event)) {
        mci_part_reader_abandon(&job->reader);
        job->is_in_message = true;
        job->message_depth = entity_of(event->part)->depth;
        mci_passages_enter_message(&job->message.passages);
    } else {
        mci_part_reader_take(&job->reader, event);
    }
}
