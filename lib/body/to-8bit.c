#include "body/to-8bit.h"

#include "body/content.h"
#include "body/hazards.h"
#include "body/relabel.h"
#include "body/rewrite-output.h"
#include "body/text-charset.h"

bool mci_may_decode(const mc_body *body)
{
    const struct entity *const e = body->entity;

    if (!entity_is_under(e, "text/") || e->part.is_attachment)
        return false;
    if (e->encoding == AS_UNKNOWN)
        body_note(body, MC_BODY_UNKNOWN_ENCODING);
    else if (e->doubt == CONFLICTING_FIELDS || (e->doubt && entity_is_encoded(e)))
        body_note(body, MC_BODY_DOUBTFUL_LABELS);
    else if (e->part.is_sealed && entity_is_encoded(e))
        body_note(body, MC_BODY_SEALED);
    return e->encoding != AS_UNKNOWN && !e->doubt && !e->part.is_sealed;
}

static void convert_piece(mc_body *body, mc_text piece, bool last)
{
    mci_line_ends_step(&body->line_ends, mci_conversion_step(body, piece, last), last,
                       mci_new_body_step, body);
}

static void pour_result(mc_body *body, sink *to)
{
    mci_conversion_start(body, body->chosen);
    line_ends_start(&body->line_ends, body->line_end);
    mci_new_body_start(body, to);
    mci_content_replay(body, convert_piece);
}

static void pour_original(mc_body *body, sink *to)
{
    mci_hold_pour(&body->hold, to, body, true);
}

static bool has_new_escape(mc_body *body)
{
    const uint64_t escapes = body->hazards.escapes;

    body->hazards.escapes = 0;
    if (escapes && body->entity->encoding != AS_BASE64)
        pour_original(body, mci_count_escapes);
    return escapes > body->hazards.escapes;
}

static bool refuse(const mc_body *body, mc_defect defect)
{
    if (!body_has_failed(body))
        body_note(body, defect);
    return false;
}

static bool is_safe(mc_body *body)
{
    memset(&body->hazards, 0, offsetof(struct hazards, line));
    body->check = (struct line_check){0};
    pour_result(body, mci_look_for_hazards);
    if (body->check.nul || has_new_escape(body))
        return refuse(body, MC_BODY_HOLDS_CONTROL);
    if (body->hazards.delimiter)
        return refuse(body, MC_BODY_HOLDS_DELIMITER);
    if (body->hazards.from_line && !body->entity->in_mailbox &&
        mci_count_separators(body, pour_result) > mci_count_separators(body, pour_original))
        return refuse(body, MC_BODY_HOLDS_FROM_LINE);
    return true;
}

/* Set body->chosen if the text is to be converted. False if it has no exact UTF-8 form. */
static bool choose_conversion(mc_body *body)
{
    const struct choice choice = mci_choose_charset(body);

    body->chosen = NULL;
    if (choice.charset && choice.charset->form <= FORM_LOOSE_UTF8 &&
        choice.charset->form >= FORM_UTF8 && !body->census.eight_bit)
        return true;
    if (choice.charset && mci_is_valid_in(body, choice.charset)) {
        body->chosen = mci_trial_changed(body) ? choice.charset : NULL;
        return true;
    }
    if (!choice.charset && choice.unknown_label)
        mci_note_unknown_label(body);
    else
        refuse(body, choice.charset ? MC_HEADER_INVALID_BYTES : MC_HEADER_NOT_UTF8);
    return false;
}

bool mci_decode_leaf(mc_body *body)
{
    const bool encoded = entity_is_encoded(body->entity);
    struct new_labels labels = {.drops_length = true};

    mci_content_replay(body, mci_take_census);
    if (encoded && mci_transfer_dropped(&body->decoding))
        return refuse(body, MC_BODY_HOLDS_MORE);
    const bool exact = choose_conversion(body);

    /* In UTF-16, a byte that looks like a line end may be half of any character. */
    if ((!encoded && !body->chosen) || (!exact && charset_is_wide(&body->label)) || !is_safe(body))
        return false;
    labels.encoding = body->check.long_line ? "binary" : "8bit";
    if (body->chosen || (exact && body->census.eight_bit && body->label.form != FORM_UTF8))
        labels.charset = "UTF-8";
    if (!mci_relabel(body, &labels))
        return refuse(body, MC_BODY_DOUBTFUL_LABELS);
    mci_content_note_defects(body);
    mci_emit(body, buffer_text(&body->relabelled));
    pour_result(body, mci_emit_piece);
    return true;
}
