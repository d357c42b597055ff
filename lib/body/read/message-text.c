#include "body/read/message-text.h"

void mci_message_text_init(struct message_text *job, struct body_context *context, bool is_plain)
{
    struct sink out = mci_to_caller(context);

    job->context = context;
    job->is_plain = is_plain;
    if (is_plain)
        out = mci_passages_start(&job->passages, &context->pool, out);
    job->to_alternatives = mci_alternatives_start(&job->alternatives, context, out);
    mci_part_reader_init(&job->reader, context, is_plain ? AS_PLAIN_TEXT : AS_TEXT,
                         job->to_alternatives);
}

void mci_message_text_abandon(struct message_text *job)
{
    mci_part_reader_abandon(&job->reader);
    mci_end_enclosed_header(&job->header, job->context);
    mci_alternatives_reset(&job->alternatives);
    mci_passages_reset(&job->passages);
    job->skips_part = false;
}

static bool is_wanted(const struct message_text *job, const mc_part *part)
{
    if (!alternatives_want_text(&job->alternatives))
        return false;
    /* It has text of its own if its first delimiter never comes. */
    if (part->kind == MC_PART_MULTIPART)
        return true;
    return job->is_plain ? mc_part_is_shown(part) : part->is_text;
}

static bool shows_header(const struct message_text *job, const mc_part *part)
{
    const struct entity *const entity = entity_of(part);

    return job->is_plain && is_enclosed_message(part) && entity->described &&
           entity->status == MC_OK && alternatives_want_text(&job->alternatives);
}

static void start_part(struct message_text *job, const mc_event *event)
{
    const mc_part *const part = event->part;

    mci_end_enclosed_header(&job->header, job->context);
    if (event->status != MC_OK) {
        job->skips_part = true;
        job->skipped_depth = entity_of(part)->depth;
        return;
    }
    if (shows_header(job, part)) {
        sink_take(job->to_alternatives, LF, false);
        mci_passages_join(&job->passages);
    }
    if (job->is_plain && part->kind == MC_PART_MESSAGE)
        mci_passages_enter_message(&job->passages);
    if (is_wanted(job, part))
        mci_part_reader_take(&job->reader, event);
    mci_alternatives_enter(&job->alternatives, part);
}

static void end_part(struct message_text *job, const mc_part *part)
{
    mci_alternatives_leave(&job->alternatives, part);
    if (!job->is_plain)
        return;
    /* Or it would be quoted as the next text is. */
    alternatives_drop_blanks(&job->alternatives);
    if (!part->parent)
        mci_passages_reset(&job->passages);
    else if (part->kind == MC_PART_MESSAGE)
        mci_passages_leave_message(&job->passages);
    else
        mci_passages_part(&job->passages);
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
    } else if (event->kind == MC_EVENT_FIELD && shows_header(job, event->part)) {
        mci_show_field(&job->header, job->context, event, job->to_alternatives);
    } else {
        if (job->reader.is_reading)
            mci_part_reader_take(&job->reader, event);
        if (ends_part)
            end_part(job, event->part);
    }
}
