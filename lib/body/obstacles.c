#include "body/obstacles.h"

bool mci_find_obstacle_in_header(const struct entity *leaf, mc_defect *obstacle)
{
    if (leaf->part.is_sealed)
        *obstacle = MC_BODY_SEALED;
    else if (leaf->encoding == AS_UNKNOWN)
        *obstacle = MC_BODY_UNKNOWN_ENCODING;
    else if (leaf->doubt || leaf->has_conflict || leaf->has_two_trees)
        *obstacle = MC_BODY_DOUBTFUL_LABELS;
    else if (leaf->has_damaged_line)
        *obstacle = MC_BODY_DAMAGED_HEADER;
    else if (leaf->is_within_length)
        *obstacle = MC_BODY_INSIDE_LENGTH;
    else
        return false;
    return true;
}

bool mci_find_obstacle_in_body(const struct entity *leaf, mc_defect *obstacle)
{
    if (leaf->holds_boundary)
        *obstacle = MC_BODY_HOLDS_DELIMITER;
    else if (leaf->ends_early)
        *obstacle = MC_BODY_INSIDE_LENGTH;
    else
        return false;
    return true;
}

static void look_at_bytes(struct blank_check *check, mc_text text)
{
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];

        if (c == '\n') {
            check->in_line = check->after_blank = false;
        } else if (is_blank(c)) {
            check->after_blank = check->in_line;
        } else if (c != '\r') {
            check->found |= check->after_blank;
            check->in_line = true;
        }
    }
}

static void look_for_inner_blank(mc_body *body, mc_text piece, bool last)
{
    struct blank_check *const check = &body->blanks;
    size_t start = 0;

    (void)last;
    /* With no blank in it, only its last line matters, to the next piece. */
    if (!check->after_blank && !mci_has_any(piece, " \t")) {
        for (start = piece.size; start && piece.data[start - 1] == '\r';)
            start--;
        if (start)
            start--;
    }
    look_at_bytes(check, text_from(piece, start));
}

static bool met(const mc_body *body, mc_defect defect)
{
    return body->decoding.codec && mc_codec_defect_line(body->decoding.codec, defect);
}

bool mci_find_obstacle_in_base64(mc_body *body, mc_defect *obstacle)
{
    if (body->entity->encoding != AS_BASE64)
        return false;
    body->blanks = (struct blank_check){0};
    mci_hold_pour(&body->hold, look_for_inner_blank, body, true);

    /* Prose seldom ends in whole bytes. To encode such base64 again does it no harm, though. */
    const bool has_stray_bits = body->job == MC_BODY_DECODE && met(body, MC_BASE64_STRAY_BITS);

    if (met(body, MC_BASE64_FOREIGN) || met(body, MC_BASE64_URL_CHARACTER) ||
        met(body, MC_BASE64_TRAILER))
        *obstacle = MC_BODY_HOLDS_MORE;
    else if (body->blanks.found || has_stray_bits)
        *obstacle = MC_BODY_NOT_BASE64;
    else if (met(body, MC_BASE64_CUT))
        *obstacle = MC_BODY_CUT_BASE64;
    else
        return false;
    return true;
}
