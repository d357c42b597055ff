#include "body/read/message-text.h"

void mci_message_text_init(struct message_text *job, struct body_context *context)
{
    mci_part_reader_init(
        &job->reader, context, true,
        mci_alternatives_start(&job->alternatives, context, mci_to_caller(context)));
}

void mci_message_text_abandon(struct message_text *job)
{
    mci_part_reader_abandon(&job->reader);
    mci_alternatives_reset(&job->alternatives);
    job->skips_part = false;
}

/* A multipart has text of its own if its first delimiter never comes. */
static bool is_wanted(const struct message_text *job, const mc_part *part)
{
    return alternatives_want_text(&job->alternatives) &&
           (part->is_text || part->kind == MC_PART_MULTIPART);
}

static void start_part(struct message_text *job, const mc_event *event)
{
    if (event->status != MC_OK) {
        job->skips_part = true;
        job->skipped_depth = entity_of(event->part)->depth;
        return;
    }
    if (is_wanted(job, event->part))
        mci_part_reader_take(&job->reader, event);
    mci_alternatives_enter(&job->alternatives, event->part);
}

void mci_message_text_take(struct message_text *job, const mc_event *event)
{
    const bool ends_part = event->kind == MC_EVENT_PART_END;

    if (event->status == MC_NO_MEMORY) {
        mci_message_text_abandon(job);
    } else if (job->skips_part) {
        if (ends_part && entity_of(event->part)->depth == job->skipped_depth)
            job->skips_part = false;
    } else if (event->kind == MC_EVENT_HEADER_END) {
        start_part(job, event);
    } else {
        if (job->reader.is_reading)
            mci_part_reader_take(&job->reader, event);
        if (ends_part)
            mci_alternatives_leave(&job->alternatives, event->part);
    }
}
