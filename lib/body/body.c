/* The interface of mc_body. */
#include "body/reading.h"
#include "body/rewrite.h"

#include <stdlib.h>

static void each_buffer(mc_body *b, void (*act)(mc_body *body, struct buffer *buffer))
{
    struct buffer *const buffers[] = {&b->hold.memory,   &b->hold.recalled,  &b->unquoting.joined,
                                      &b->unquoting.out, &b->quoting.joined, &b->quoting.out,
                                      &b->decoding.out,  &b->encoding.out,   &b->decoded,
                                      &b->converted,     &b->line_ends.out,  &b->defused,
                                      &b->header,        &b->labels,         &b->relabelled,
                                      &b->widened,       &b->text_start};

    for (size_t i = 0; i < sizeof buffers / sizeof(struct buffer *); i++)
        act(b, buffers[i]);
}

static void adopt(mc_body *body, struct buffer *buffer)
{
    buffer->failed = &body->failed;
}

static void release(mc_body *body, struct buffer *buffer)
{
    (void)body;
    mci_buffer_free(buffer);
}

mc_status mc_body_new(mc_body **body, mc_body_job job, unsigned flags, const mc_body_calls *calls)
{
    const unsigned allowed = job == MC_BODY_ENCODE ? MC_CRLF | MC_Q | MC_B | MC_TEXT : 0;

    *body = NULL;
    if ((size_t)job > MC_BODY_ENCODE || (flags & ~allowed) || ((flags & MC_Q) && (flags & MC_B)) ||
        !calls->write || !calls->store != !calls->recall)
        return MC_BAD_ARGUMENT;
    mc_body *const b = malloc(sizeof *b);
    if (!b)
        return MC_NO_MEMORY;
    *b = (mc_body){.job = job, .flags = flags, .calls = *calls, .line_end = TEXT("\n")};
    b->hold.calls = &b->calls;
    each_buffer(b, adopt);
    if (mc_decoder_new(&b->decoder, 0) != MC_OK) {
        free(b);
        return MC_NO_MEMORY;
    }
    *body = b;
    return MC_OK;
}

void mc_body_free(mc_body *body)
{
    if (!body)
        return;
    each_buffer(body, release);
    mci_transfer_stop(&body->decoding);
    mci_transfer_stop(&body->encoding);
    mc_decoder_free(body->decoder);
    free(body);
}

mc_status mc_body_set_fallback(mc_body *body, const char *charset)
{
    struct reader *const reader = body_reader(body);

    return mci_charset_choose(&reader->converter, mc_string(charset),
                              body->job == MC_BODY_ENCODE ? ALLOW_ISO_2022 : 0, &reader->fallback);
}

mc_status mc_body_take(mc_body *body, const mc_event *event)
{
    if (body->job <= MC_BODY_TEXT)
        mci_reading_take(body, event);
    else
        mci_rewrite_take(body, event);
    /* Without memory, no later part can be trusted either. A store may work again. */
    body->failed |= body_reader(body)->failed;
    if (!body->hold.store_failed)
        return body->failed ? MC_NO_MEMORY : MC_OK;
    body->hold.store_failed = false;
    return MC_STORE_FAILED;
}
