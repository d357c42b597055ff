#include "body/context.h"

struct part_summary mci_summary_of(const struct entity *entity)
{
    return (struct part_summary){entity->body_line, mci_charset_find(mc_string(entity->charset))};
}

static void write_piece(void *state, mc_text piece, bool last)
{
    const mc_body_calls *const calls = state;

    (void)last;
    if (piece.size)
        calls->write(calls->state, piece);
}

struct sink mci_to_caller(struct body_context *context)
{
    return (struct sink){write_piece, &context->calls};
}

struct held_note {
    mc_defect defect;
    struct part_summary summary;
};

static void hold_note(struct body_context *context, const struct held_note *note)
{
    const struct held_note *const held = (const void *)context->held_notes.data;

    for (size_t i = 0; i < context->held_notes.size / sizeof *held; i++)
        if (held[i].defect == note->defect)
            return;
    buffer_push(&context->held_notes, note, sizeof *note);
}

void mci_note(struct body_context *context, const struct part_summary *summary, mc_defect defect)
{
    if (context->holds_notes)
        hold_note(context, &(struct held_note){defect, *summary});
    else if (context->calls.note)
        context->calls.note(context->calls.state, defect, summary->line, summary->label.name);
}

void mci_hold_notes(struct body_context *context)
{
    pool_use(&context->pool, &context->held_notes);
    context->holds_notes = true;
}

void mci_release_notes(struct body_context *context, bool are_wanted)
{
    const struct held_note *const held = (const void *)context->held_notes.data;

    context->holds_notes = false;
    for (size_t i = 0; are_wanted && i < context->held_notes.size / sizeof *held; i++)
        mci_note(context, &held[i].summary, held[i].defect);
}

void mci_note_content_defects(struct body_context *context, const struct part_summary *summary,
                              const struct content *content)
{
    static const mc_defect defects[] = {MC_BASE64_FOREIGN,       MC_BASE64_URL_CHARACTER,
                                        MC_BASE64_TWO_ALPHABETS, MC_BASE64_TRAILER,
                                        MC_BASE64_CUT,           MC_QP_STRAY_EQUALS};

    for (size_t i = 0; i < sizeof defects / sizeof *defects; i++) {
        const uint64_t line = mci_content_defect_line(content, defects[i]);

        if (line)
            mci_note(context, &(struct part_summary){summary->line + line - 1, summary->label},
                     defects[i]);
    }
}

bool mci_has_failed(const struct body_context *context)
{
    return context->pool.failed || converter_has_failed(context->converter) ||
           context->store.failed || context->has_too_many_charsets ||
           context->converter->has_refused;
}

mc_decoder *mci_use_decoder(struct body_context *context)
{
    context_keep_failure(context);
    return context->decoder;
}
