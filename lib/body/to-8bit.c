#include "body/to-8bit.h"

#include "body/content.h"
#include "body/hazards.h"
#include "body/obstacles.h"
#include "body/relabel.h"
#include "body/rewrite-output.h"
#include "body/text-charset.h"

bool mci_may_decode(const mc_body *body)
{
    const struct entity *const e = body->entity;
    mc_defect obstacle = MC_BODY_DAMAGED_HEADER;

    if (entity_is_file(e))
        return false;
    if (!mci_find_obstacle_in_header(e, &obstacle) && !e->lacks_empty_line)
        return true;
    if (entity_is_encoded(e) || e->encoding == AS_UNKNOWN || e->has_conflict || e->has_two_trees)
        body_note(body, obstacle);
    return false;
}

static void convert_piece(mc_body *body, mc_text piece, bool last)
{
    const mc_text text = mci_conversion_step(body, piece, last);

    if (body->lines_to == mci_look_for_hazards)
        mci_check_line_ends(&body->line_end_kinds, text, last);
    mci_line_ends_step(&body->line_ends, text, last, mci_new_body_step, body);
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
    body->line_end_kinds = (struct line_end_check){0};
    pour_result(body, mci_look_for_hazards);
    if (body->check.nul || body->hazards.control)
        return refuse(body, MC_BODY_HOLDS_CONTROL);
    if (!line_ends_are_alike(&body->line_end_kinds))
        return refuse(body, MC_BODY_MIXED_LINE_ENDS);
    if (body->hazards.delimiter)
        return refuse(body, MC_BODY_HOLDS_DELIMITER);
    if (body->hazards.from_line && !body->entity->in_mailbox &&
        mci_count_separators(body, pour_result) > mci_count_separators(body, pour_original))
        return refuse(body, MC_BODY_HOLDS_FROM_LINE);
    return true;
}

static bool header_depends_on_label(const mc_body *body)
{
    return body->header_needs_charset && body->label.form != FORM_ASCII &&
           body->label.form != FORM_UTF8 && !charset_is_wide(&body->label);
}

/* Set body->chosen if the text is to be converted. False if it keeps its bytes and charset. */
static bool choose_conversion(mc_body *body)
{
    const struct choice choice = mci_choose_charset(body);

    body->chosen = NULL;
    if (!choice.charset && choice.unknown_label) {
        mci_note_unknown_label(body);
        return false;
    }
    if (!choice.charset)
        return refuse(body, MC_HEADER_NOT_UTF8);
    if (choice.is_mislabelled)
        return refuse(body, MC_BODY_MISLABELLED_UTF8);
    if (choice.charset->form <= FORM_LOOSE_UTF8 && choice.charset->form >= FORM_UTF8 &&
        !body->census.eight_bit)
        return true;
    if (!mci_is_valid_in(body, choice.charset))
        return refuse(body, MC_HEADER_INVALID_BYTES);

    /* Even an empty text may gain a line end, which is other bytes in a wide charset. */
    const bool changes = mci_trial_changed(body) ||
                         (charset_is_wide(choice.charset) && entity_is_encoded(body->entity));
    if ((changes || body->census.eight_bit) && header_depends_on_label(body))
        return refuse(body, MC_BODY_HEADER_NEEDS_CHARSET);
    body->chosen = changes ? choice.charset : NULL;
    return true;
}

bool mci_decode_leaf(mc_body *body)
{
    const bool encoded = entity_is_encoded(body->entity);
    struct new_labels labels = {.drops_length = true};
    mc_defect obstacle;

    mci_content_replay(body, mci_take_census);
    if (mci_find_obstacle_in_base64(body, &obstacle))
        return refuse(body, obstacle);
    const bool exact = choose_conversion(body);

    /* In UTF-16, a byte that looks like a line end may be half of any character. */
    if ((!encoded && !body->chosen) || (!exact && mci_is_wide(body)))
        return false;
    if (mci_find_obstacle_in_body(body->entity, &obstacle))
        return refuse(body, obstacle);
    if (!is_safe(body))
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
