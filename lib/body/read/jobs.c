#include "body/read/jobs.h"

#include "defects.h"
#include "message/other-charsets.h"

/* ---- The header of an enclosed message ---- */

/* These fields tell the user whose words the message holds. */
static bool is_shown(mc_text name)
{
    return is_named(name, TEXT("from")) || is_named(name, TEXT("date")) ||
           is_named(name, TEXT("subject"));
}

/* For a body, an unknown charset means that it was guessed at, so a field has a defect of its own.
 */
static void note_defects(struct body_context *context, const mc_event *field)
{
    const struct part_summary summary = {.line = field->line};

    for (mc_defect defect = MC_BASE64_FOREIGN; (int)defect < DEFECT_COUNT; defect++) {
        if (!mc_decoder_found(context->decoder, defect) || defect == MC_HEADER_NOT_UTF8 ||
            defect == MC_HEADER_MISSING_CHARSET)
            continue;
        mci_note(context, &summary,
                 defect == MC_HEADER_UNKNOWN_CHARSET ? MC_BODY_ENCODED_FIELD : defect);
    }
}

/* Write a From, Date or Subject field as one decoded line. Any other gives nothing. */
static void show_field(struct message_text *job, const mc_event *field)
{
    struct body_context *const context = job->context;
    const struct sink out = job->to_alternatives;
    char other_charsets[OTHER_CHARSETS_SIZE];
    mc_text value;

    if (!is_shown(field->name))
        return;
    mc_decoder_set_content_type(mci_use_decoder(context), field->content_type);
    mc_decoder_set_other_charsets(context->decoder,
                                  mci_other_charsets(entity_of(field->part), true, other_charsets));
    if (mc_decode_value(mci_use_decoder(context), field->name, field->value, &value) != MC_OK)
        return;
    note_defects(context, field);
    sink_take(out, field->name, false);
    sink_take(out, value.size ? TEXT(": ") : TEXT(":"), false);
    sink_take(out, value, false);
    sink_take(out, LF, false);
}

/* ---- The text of whole messages ---- */

void mci_message_text_init(struct message_text *job, struct body_context *context, bool is_plain)
{
    struct sink out = mci_to_caller(context);

    job->context = context;
    job->is_plain = is_plain;
    if (is_plain)
        out = mci_passages_start(&job->passages, &context->pool, out);
    job->to_alternatives = mci_alternatives_start(&job->alternatives, context, is_plain, out);
    mci_part_extractor_init(&job->extractor, context, is_plain ? AS_PLAIN_TEXT : AS_TEXT,
                            job->to_alternatives);
}

void mci_message_text_abandon(struct message_text *job)
{
    mci_part_extractor_abandon(&job->extractor);
    mci_alternatives_reset(&job->alternatives);
    mci_passages_reset(&job->passages);
    job->skips_part = false;
}

static bool is_wanted(const struct message_text *job, const mc_part *part)
{
    if (job->alternatives.finished)
        return mci_alternatives_try(&job->alternatives, part);
    /* A multipart has text of its own if its first delimiter never comes. */
    if (part->kind == MC_PART_MULTIPART)
        return true;
    return job->is_plain ? mc_part_is_shown(part) : part->is_text;
}

static bool shows_header(const struct message_text *job, const mc_part *part)
{
    const struct entity *const entity = entity_of(part);

    return job->is_plain && part->is_message && part->parent && entity->described &&
           entity->status == MC_OK && !job->alternatives.finished;
}

static void start_part(struct message_text *job, const mc_event *event)
{
    const mc_part *const part = event->part;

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
        mci_part_extractor_take(&job->extractor, event);
    mci_alternatives_enter(&job->alternatives, part);
}

static void end_part(struct message_text *job, const mc_part *part)
{
    mci_alternatives_leave(&job->alternatives, part);
    if (!job->is_plain)
        return;
    /* Blanks that stayed would be quoted as the next text is. */
    mci_hold_clear(&job->alternatives.blanks);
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
        show_field(job, event);
    } else {
        if (job->extractor.is_reading)
            mci_part_extractor_take(&job->extractor, event);
        if (ends_part)
            end_part(job, event->part);
    }
}

/* ---- Parts that the caller chooses ---- */

void mci_chosen_part_init(struct chosen_part *job, struct body_context *context,
                          enum part_form form)
{
    job->form = form;
    mci_part_extractor_init(&job->extractor, context, form, mci_to_caller(context));
    if (form == AS_PLAIN_TEXT)
        mci_message_text_init(&job->message, context, true);
}

void mci_chosen_part_abandon(struct chosen_part *job)
{
    mci_part_extractor_abandon(&job->extractor);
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
        mci_part_extractor_abandon(&job->extractor);
        job->is_in_message = true;
        job->message_depth = entity_of(event->part)->depth;
        mci_passages_enter_message(&job->message.passages);
    } else {
        mci_part_extractor_take(&job->extractor, event);
    }
}
