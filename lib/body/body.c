/* This file is the public interface of mc_body. It checks that events come in a possible order, and
 * passes each to the job that the caller chose, in read/, rewrite/ or compose/. */
#include "body/compose/composer.h"
#include "body/read/jobs.h"
#include "charset/write.h"

#include <stdlib.h>

/* How far the events have come. No pointer into a parser outlives a call. */
struct progress {
    bool is_in_part;
    size_t depth;        /* the depth of the outermost part that is open */
    bool is_past_header; /* The header of that part has ended. */
    uint64_t least_line; /* The next event cannot be on an earlier line. */
};

struct mc_body {
    mc_body_job job;
    struct body_context context;
    struct progress progress;
    uint64_t last_place; /* the place of the outermost part that was opened last */
    union {
        struct chosen_part part;
        struct message_text message_text;
        struct rewrite rewrite;
        struct composer composer;
    } as;
};

static unsigned flags_of(mc_body_job job)
{
    if (job == MC_BODY_ENCODE)
        return MC_CRLF | MC_Q | MC_B | MC_TEXT | MC_COMPAT;
    return job == MC_BODY_TEXT || job == MC_BODY_MESSAGE_TEXT ? MC_PLAIN : 0;
}

static bool are_valid(mc_body_job job, unsigned flags, const mc_body_calls *calls)
{
    if ((size_t)job > MC_BODY_MESSAGE_TEXT || (flags & ~flags_of(job)))
        return false;
    if ((flags & MC_Q) && (flags & MC_B))
        return false;
    return calls->write && (calls->store != NULL) == (calls->recall != NULL);
}

static void start_job(mc_body *body, unsigned flags)
{
    struct body_context *const context = &body->context;

    switch (body->job) {
    case MC_BODY_BYTES:
        mci_chosen_part_init(&body->as.part, context, AS_BYTES);
        break;
    case MC_BODY_TEXT:
        mci_chosen_part_init(&body->as.part, context, flags & MC_PLAIN ? AS_PLAIN_TEXT : AS_TEXT);
        break;
    case MC_BODY_MESSAGE_TEXT:
        mci_message_text_init(&body->as.message_text, context, flags & MC_PLAIN);
        break;
    case MC_BODY_DECODE:
        mci_rewrite_init(&body->as.rewrite, context, TO_8BIT, flags, mci_to_caller(context));
        break;
    case MC_BODY_ENCODE:
        mci_composer_init(&body->as.composer, context, flags);
        break;
    }
}

mc_status mc_body_new(mc_body **body, mc_body_job job, unsigned flags, const mc_body_calls *calls)
{
    *body = NULL;
    if (!are_valid(job, flags, calls))
        return MC_BAD_ARGUMENT;
    mc_body *const made = malloc(sizeof *made);
    if (!made)
        return MC_NO_MEMORY;
    memset(made, 0, sizeof *made);
    made->job = job;
    made->context.calls = *calls;
    made->context.store.calls = &made->context.calls;
    if (mc_decoder_new(&made->context.decoder, 0) != MC_OK) {
        free(made);
        return MC_NO_MEMORY;
    }
    made->context.converter = mci_decoder_converter(made->context.decoder);
    pool_use(&made->context.pool, &made->context.parameters.list);
    pool_use(&made->context.pool, &made->context.parameters.sorted);
    mc_decoder_start_message(made->context.decoder);
    start_job(made, flags);
    *body = made;
    return MC_OK;
}

void mc_body_free(mc_body *body)
{
    if (!body)
        return;
    pool_free(&body->context.pool);
    mc_decoder_free(body->context.decoder);
    free(body);
}

mc_status mc_body_set_fallback(mc_body *body, const char *charset)
{
    return mci_decoder_choose_fallback(body->context.decoder, charset,
                                       body->job == MC_BODY_ENCODE ? ALLOW_ISO_2022 : 0);
}

mc_status mc_body_attach(mc_body *body, const char *name, const char *type, mc_file_reader *read,
                         void *state)
{
    if (body->job != MC_BODY_ENCODE || body->progress.is_in_part)
        return MC_BAD_ARGUMENT;
    return mci_attachments_add(&body->as.composer.attachments, &body->context, name, type, read,
                               state);
}

/* Whether an event cannot come next, so that the input before it was broken off. */
static bool breaks_off(const struct progress *progress, const mc_event *event)
{
    const struct entity *const part = entity_of(event->part);

    if (!progress->is_in_part || event->status == MC_NO_MEMORY)
        return false;
    if (!part || event->line < progress->least_line || part->depth < progress->depth)
        return true;
    return part->depth == progress->depth &&
           (event->kind == MC_EVENT_ENVELOPE || (progress->is_past_header && is_of_header(event)));
}

/* The least line that the next event can have. */
static inline uint64_t line_after(const mc_event *event)
{
    return text_ends(event->bytes, LF) ? event->line + 1 : event->line;
}

/* Most events are further fields of the header that is under way. */
static bool is_next_field(const struct progress *progress, const mc_event *event)
{
    return event->kind == MC_EVENT_FIELD && progress->is_in_part && !progress->is_past_header &&
           event->line >= progress->least_line && entity_of(event->part)->depth == progress->depth;
}

static void follow(struct progress *progress, const mc_event *event)
{
    const struct entity *const part = entity_of(event->part);

    if (!part) {
        progress->is_in_part = false;
        return;
    }
    if (!progress->is_in_part && is_of_header(event))
        *progress = (struct progress){.is_in_part = true, .depth = part->depth};
    progress->least_line = line_after(event);
    if (part->depth == progress->depth && event->kind == MC_EVENT_HEADER_END)
        progress->is_past_header = true;
    if (part->depth == progress->depth && event->kind == MC_EVENT_PART_END)
        progress->is_in_part = false;
}

static void abandon(mc_body *body)
{
    body->progress.is_in_part = false;
    switch (body->job) {
    case MC_BODY_BYTES:
    case MC_BODY_TEXT:
        mci_chosen_part_abandon(&body->as.part);
        break;
    case MC_BODY_MESSAGE_TEXT:
        mci_message_text_abandon(&body->as.message_text);
        break;
    case MC_BODY_DECODE:
        mci_rewrite_abandon(&body->as.rewrite);
        break;
    case MC_BODY_ENCODE:
        mci_composer_abandon(&body->as.composer);
        break;
    }
}

/* Charsets are counted by the message. A caller that chooses parts need not give the start of one,
 * but it shows when a part's place is not past the last. */
static void look_for_new_message(mc_body *body, const mc_event *event)
{
    const uint64_t place = entity_of(event->part)->place;

    if (place <= body->last_place)
        mc_decoder_start_message(body->context.decoder);
    body->last_place = place;
}

/* Returns true if the input before the event was broken off. */
NEVER_INLINE bool check_order(mc_body *body, const mc_event *event)
{
    const bool was_broken_off = breaks_off(&body->progress, event);

    if (was_broken_off)
        abandon(body);
    if (event->part && is_of_header(event) && !body->progress.is_in_part)
        look_for_new_message(body, event);
    follow(&body->progress, event);
    return was_broken_off;
}

static mc_status give_to_job(mc_body *body, const mc_event *event)
{
    switch (body->job) {
    case MC_BODY_BYTES:
    case MC_BODY_TEXT:
        mci_chosen_part_take(&body->as.part, event);
        /* The caller chooses the parts, and need not give the end of one that gives nothing. */
        body->progress.is_in_part = chosen_part_is_open(&body->as.part);
        body->progress.depth = chosen_part_depth(&body->as.part);
        body->progress.is_past_header = true;
        break;
    case MC_BODY_MESSAGE_TEXT:
        mci_message_text_take(&body->as.message_text, event);
        break;
    case MC_BODY_DECODE:
        mci_rewrite_take(&body->as.rewrite, event);
        break;
    case MC_BODY_ENCODE:
        return mci_composer_take(&body->as.composer, event);
    }
    return MC_OK;
}

mc_status mc_body_take(mc_body *body, const mc_event *event)
{
    struct body_context *const context = &body->context;
    bool was_broken_off = false;

    if (event->part && !entity_of(event->part)->is_looked_into)
        return MC_BAD_ARGUMENT;
    if (is_next_field(&body->progress, event))
        body->progress.least_line = line_after(event);
    else
        was_broken_off = check_order(body, event);
    const mc_status status = give_to_job(body, event);

    /* Without memory, no later part can be trusted either. A store may work again. */
    context_keep_failure(context);
    if (context->store.failed) {
        context->store.failed = false;
        return MC_STORE_FAILED;
    }
    if (context->pool.failed)
        return MC_NO_MEMORY;
    if (context->has_too_many_charsets) {
        context->has_too_many_charsets = false;
        return MC_TOO_MANY_CHARSETS;
    }
    return was_broken_off ? MC_BROKEN_OFF : status;
}
