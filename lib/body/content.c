#include "body/content.h"

#include "codec.h"

void mci_content_start(mc_body *body, const mc_event *event)
{
    body->entity = entity_of(event->part);
    body->line = event->line + (event->bytes.size > 0);
    body->label = mci_charset_find(mc_string(body->entity->charset));
    body->census = (struct census){0};
    body->written = body->raw = EMPTY_TAIL;
    body->has_decoded = false;
    buffer_clear(&body->text_start);
    hold_clear(&body->hold);
}

void mci_content_rewind(mc_body *body)
{
    from_quoting_start(&body->unquoting, false);
    if (body->entity->encoding == AS_QP)
        mci_transfer_start(&body->decoding, MC_QP_DECODE, 0, 0);
    else if (body->entity->encoding == AS_BASE64)
        mci_transfer_start(&body->decoding, MC_BASE64_DECODE, FIND_FOOTER, 0);
    else
        mci_transfer_stop(&body->decoding);
}

mc_text mci_content_step(mc_body *body, mc_text piece, bool last)
{
    /* To base64, > is no data either way. */
    if (body->entity->in_mailbox && body->entity->encoding != AS_BASE64)
        piece = mci_from_quoting_step(&body->unquoting, piece, last);
    return mci_transfer_step(&body->decoding, piece, last);
}

static void decode_and_keep(mc_body *body, mc_text piece, bool last)
{
    buffer_add(&body->decoded, mci_content_step(body, piece, last));
}

static void decode_and_pass(mc_body *body, mc_text piece, bool last)
{
    mci_pour(mci_content_step(body, piece, last), body->replay_to, body, last);
}

void mci_content_replay(mc_body *body, sink *to)
{
    const struct entity *const entity = body->entity;

    if (body->job == MC_BODY_TEXT || (!entity->in_mailbox && !entity_is_encoded(entity))) {
        mci_hold_pour(&body->hold, to, body, true);
        return;
    }
    if (!body->has_decoded) {
        mci_content_rewind(body);
        buffer_clear(&body->decoded);
        body->has_decoded = !body->hold.stored && body->hold.memory.size <= HELD_IN_MEMORY;
        body->replay_to = to;
        mci_hold_pour(&body->hold, body->has_decoded ? decode_and_keep : decode_and_pass, body,
                      true);
    }
    if (body->has_decoded)
        mci_pour(buffer_text(&body->decoded), to, body, true);
}

void mci_content_note_defects(const mc_body *body)
{
    static const mc_defect defects[] = {MC_BASE64_FOREIGN, MC_BASE64_URL_CHARACTER,
                                        MC_BASE64_TRAILER, MC_BASE64_CUT, MC_QP_STRAY_EQUALS};
    const mc_codec *const codec = entity_is_encoded(body->entity) ? body->decoding.codec : NULL;

    for (size_t i = 0; codec && i < sizeof defects / sizeof *defects; i++)
        if (mc_codec_defect_line(codec, defects[i]))
            body_note_at(body, defects[i],
                         body->line + mc_codec_defect_line(codec, defects[i]) - 1);
}
