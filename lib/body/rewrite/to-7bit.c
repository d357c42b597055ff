#include "body/rewrite/to-7bit.h"

#include "body/rewrite/obstacles.h"
#include "codec.h"
#include "qp/qp.h"

/* RFC 2046 5.2, RFC 6532 3.7, RFC 6533 */
static bool type_bars_encoding(const struct entity *part)
{
    return entity_is_under(part, "message/") && !entity_is(part, "message/global") &&
           !entity_is_under(part, "message/global-");
}

/* Whether any change of a byte would be damage, even of a line end. */
static bool is_data(const struct leaf *leaf)
{
    return entity_is_file(leaf->part) || mci_is_wide(leaf);
}

/* Under MC_CRLF, an LF of binary data would gain a CR. */
static bool has_data_at_risk(const struct leaf *leaf)
{
    return (leaf->flags & MC_CRLF) && leaf->part->encoding == AS_BINARY &&
           leaf->facts->as_written.lines.has_bare_lf && is_data(leaf);
}

/* Mail may change the line ends of what is not encoded, and these are a body's own bytes. */
static bool is_bare_data(const struct leaf *leaf)
{
    return leaf->part->is_bare &&
           (!entity_is_under(leaf->part, "text/") || charset_is_wide(leaf->label));
}

static bool has_crlf_header(const struct leaf *leaf)
{
    return text_equal(leaf->header->line_end, CRLF);
}

static bool has_alike_line_ends(const struct leaf *leaf)
{
    return line_ends_are_alike(&leaf->facts->decoded.lines);
}

/* Labels such as unknown-8bit and x-unknown say that the sender could not tell. They stay. */
static bool lacks_charset(const struct leaf *leaf)
{
    const char *const written = leaf->part->charset;

    return leaf->label->form == FORM_ASCII && to_lower(written[0]) != 'x' &&
           !text_holds(mc_string(written), TEXT("nknown"));
}

/* The label for a text that has none, or NULL. */
static const char *choose_label(const struct leaf *leaf, struct plan *plan)
{
    const struct census *const census = &leaf->facts->census;
    const char *const label = mci_label_for_text(census, leaf->fallback);

    if (label)
        return label;
    if (!census->eight_bit) {
        /* The caller may have said us-ascii of a body alone, and been right. */
        const bool is_labelled = leaf->part->is_bare && leaf->part->charset[0];

        return (leaf->flags & MC_TEXT) && !is_labelled ? "UTF-8" : NULL;
    }
    if (is_mostly_utf8(&census->utf8)) {
        plan_remark(plan, MC_BODY_MOSTLY_UTF8);
        return "UTF-8";
    }
    plan_remark(plan, MC_HEADER_NOT_UTF8);
    return "unknown-8bit"; /* RFC 1428 */
}

static bool wants_qp(const struct leaf *leaf)
{
    const struct facts *const facts = leaf->facts;
    const bool is_mostly_ascii =
        facts->census.eight_bit < facts->census.size - facts->census.eight_bit;

    if (!entity_is_under(leaf->part, "text/") || (leaf->flags & MC_B))
        return false;
    /* In quoted-printable, an empty line that must end the message would be more data. */
    if (is_data(leaf))
        return (leaf->flags & MC_Q) && !mci_message_ending(leaf).adds_empty_line;
    if (leaf->flags & MC_Q)
        return true;
    if (leaf->part->encoding == AS_BASE64)
        return false;
    /* git would keep the CRs of a patch in base64. */
    return is_mostly_ascii || facts->is_patch || !has_alike_line_ends(leaf);
}

/* The flag that says which line ends are hard breaks: none, those of one kind, or with 0 all. */
static unsigned hard_breaks(const struct leaf *leaf)
{
    if (is_data(leaf))
        return MC_BINARY;
    if (has_alike_line_ends(leaf))
        return 0;
    /* MC_CRLF would give each hard break a CR that the text does not have. */
    if ((leaf->flags & MC_CRLF) && !has_crlf_header(leaf))
        return MC_BINARY;
    return EXACT_BREAKS;
}

static bool ends_in_hard_break(const struct leaf *leaf, unsigned breaks)
{
    const mc_text tail = tail_text(&leaf->facts->census.tail);

    return breaks != MC_BINARY &&
           text_ends(tail, breaks == EXACT_BREAKS ? leaf->header->line_end : LF);
}

/* RFC 2045 6.7 */
static void plan_qp(const struct leaf *leaf, struct plan *plan)
{
    const unsigned breaks = hard_breaks(leaf);

    plan->labels.encoding = "quoted-printable";
    plan->codec = (struct codec_choice){MC_QP_ENCODE, breaks, QP_WIDTH};
    plan->codec.flags |= has_crlf_header(leaf) ? MC_CRLF : MC_LF;
    if (entity_is_in_multipart(leaf->part))
        plan->codec.flags |= ESCAPE_HYPHENS;
    /* A message that ended in a line end must still, or a mailbox would lose its empty line. */
    if (leaf->part->ends_message && ends_between_lines(&leaf->facts->written_tail) &&
        leaf->facts->census.size && !ends_in_hard_break(leaf, breaks)) {
        plan->ending.adds_soft_break = true;
        plan->codec.width--;
    }
}

/* RFC 2045 6.8 */
static void plan_base64(const struct leaf *leaf, struct plan *plan)
{
    plan->labels.encoding = "base64";
    plan->codec =
        (struct codec_choice){MC_BASE64_ENCODE, has_crlf_header(leaf) ? MC_CRLF : 0, QP_WIDTH};
    if (is_data(leaf) || leaf->part->encoding == AS_BASE64 || !has_alike_line_ends(leaf))
        return;
    if (!leaf->facts->is_patch)
        plan->codec.flags |= MC_TEXT;
    /* git drops the CRs that are the mail's own, but not from base64. */
    else if (has_crlf_header(leaf))
        plan->line_end = LF;
}

/* Under MC_TEXT, a leaf that needs no encoding still gets its label and the header's line ends. */
static void plan_label_alone(const struct leaf *leaf, struct plan *plan)
{
    plan->keeps_body = true;
    if (!is_data(leaf) && leaf->part->encoding != AS_BINARY &&
        line_ends_are_alike(&leaf->facts->as_written.lines))
        plan->line_end = leaf->header->line_end;
}

struct plan mci_plan_encoding(const struct leaf *leaf)
{
    const struct entity *const part = leaf->part;
    const struct facts *const facts = leaf->facts;
    const bool is_unfit = facts && needs_encoding(&facts->as_written);
    struct plan plan = {.action = COPY};
    mc_defect reason = MC_BODY_BARS_ENCODING;

    if (find_obstacle_in_header(part, &reason) || type_bars_encoding(part))
        return is_unfit ? refused(plan, reason) : plan;
    if (!facts)
        return (struct plan){.action = LOOK_CLOSER};

    const bool encodes = is_unfit || has_data_at_risk(leaf) || is_bare_data(leaf);

    if (!encodes && !(leaf->flags & MC_TEXT))
        return plan;
    if (find_obstacle_in_body(part, &reason))
        return is_unfit ? refused(plan, reason) : plan;
    if (!facts->is_complete)
        return (struct plan){.action = LOOK_CLOSER};
    if (find_obstacle_in_base64(&facts->base64, false, &reason))
        return is_unfit ? refused(plan, reason) : plan;

    plan.action = WRITE;
    plan.needs_writing = is_unfit;
    plan.labels.drops_length = true;
    if (entity_is_under(part, "text/") && lacks_charset(leaf))
        plan.labels.charset = choose_label(leaf, &plan);
    if (!encodes) {
        plan_label_alone(leaf, &plan);
        return plan;
    }
    plan.encodes = true;
    plan.ending = mci_message_ending(leaf);
    if (wants_qp(leaf))
        plan_qp(leaf, &plan);
    else
        plan_base64(leaf, &plan);
    return plan;
}
