#include "body/rewrite/to-8bit.h"

#include "body/rewrite/obstacles.h"

/* A text that is not encoded may need no work, and then a reason to leave it is no news. */
static bool is_obstacle_worth_a_remark(const struct entity *part)
{
    return is_encoded(part->encoding) || part->encoding == AS_UNKNOWN || part->has_conflict ||
           part->has_two_trees;
}

static bool header_depends_on_label(const struct leaf *leaf)
{
    return leaf->header->needs_charset && leaf->label->form != FORM_ASCII &&
           leaf->label->form != FORM_UTF8 && !charset_is_wide(leaf->label);
}

/* Even an empty text may gain a line end, which is other bytes in a wide charset. */
static bool has_other_bytes_in_utf8(const struct leaf *leaf)
{
    return leaf->facts->conversion_changes ||
           (charset_is_wide(leaf->facts->source.charset) && is_encoded(leaf->part->encoding));
}

/* Whether the text must keep its bytes and its charset. */
static bool find_reason_to_keep_charset(const struct leaf *leaf, mc_defect *reason)
{
    const struct facts *const facts = leaf->facts;

    if (!facts->source.charset)
        *reason = facts->source.has_unknown_label ? unknown_label_defect(leaf->label)
                                                  : MC_HEADER_NOT_UTF8;
    else if (facts->source.is_mislabelled)
        *reason = MC_BODY_MISLABELLED_UTF8;
    else if (!facts->converts_exactly)
        *reason = MC_HEADER_INVALID_BYTES;
    else if ((has_other_bytes_in_utf8(leaf) || facts->census.eight_bit) &&
             header_depends_on_label(leaf))
        *reason = MC_BODY_HEADER_NEEDS_CHARSET;
    else
        return false;
    return true;
}

struct plan mci_plan_decoding(const struct leaf *leaf)
{
    const struct entity *const part = leaf->part;
    const struct facts *const facts = leaf->facts;
    struct plan plan = {.action = COPY};
    mc_defect reason = MC_BODY_DAMAGED_HEADER;

    if (entity_is_file(part))
        return plan;
    if (find_obstacle_in_header(part, &reason) || part->lacks_empty_line)
        return is_obstacle_worth_a_remark(part) ? refused(plan, reason) : plan;
    if (!facts || !facts->is_complete)
        return (struct plan){.action = LOOK_CLOSER};
    if (find_obstacle_in_base64(&facts->base64, true, &reason))
        return refused(plan, reason);

    const bool keeps_charset = find_reason_to_keep_charset(leaf, &reason);
    const bool converts = !keeps_charset && has_other_bytes_in_utf8(leaf);
    const struct text_facts *const result = converts ? &facts->converted : &facts->decoded;

    if (keeps_charset)
        plan_remark(&plan, reason);
    if (!converts && !is_encoded(part->encoding))
        return plan;
    /* In UTF-16, a byte that looks like a line end may be half of any character. */
    if (keeps_charset && mci_is_wide(leaf))
        return plan;
    if (find_obstacle_in_body(part, &reason))
        return refused(plan, reason);
    if (result->has_control)
        return refused(plan, MC_BODY_HOLDS_CONTROL);
    if (!line_ends_are_alike(&result->lines))
        return refused(plan, MC_BODY_MIXED_LINE_ENDS);
    if (result->has_boundary_line)
        return refused(plan, MC_BODY_HOLDS_DELIMITER);
    if (result->adds_separator)
        return refused(plan, MC_BODY_HOLDS_FROM_LINE);

    plan.action = WRITE;
    plan.needs_writing = true;
    plan.labels.drops_length = true;
    plan.labels.encoding = result->lines.has_long_line ? "binary" : "8bit";
    if (converts || (!keeps_charset && facts->census.eight_bit && leaf->label->form != FORM_UTF8))
        plan.labels.charset = "UTF-8";
    plan.source = converts ? facts->source.charset : NULL;
    plan.line_end = leaf->header->line_end;
    plan.ending = mci_message_ending(leaf);
    plan.ending.closes_line = part->ends_message;
    return plan;
}
