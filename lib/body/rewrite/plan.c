#include "body/rewrite/plan.h"

#include "codec.h"
#include "qp/qp.h"

/* ---- Reasons to leave a leaf alone ---- */

/* Each of these three returns true if it stores a reason why neither rewrite may touch a leaf. This
 * one looks at the header, and leaves a missing empty line to the caller. */
static inline bool find_obstacle_in_header(const struct entity *leaf, mc_defect *obstacle)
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

/* Look at what the parser found in the body. */
static inline bool find_obstacle_in_body(const struct entity *leaf, mc_defect *obstacle)
{
    if (leaf->holds_boundary)
        *obstacle = MC_BODY_HOLDS_DELIMITER;
    else if (leaf->ends_early)
        *obstacle = MC_BODY_INSIDE_LENGTH;
    else
        return false;
    return true;
}

/* Look at what decoding base64 would lose. Stray bits are only a sign of prose. */
static inline bool find_obstacle_in_base64(const struct base64_facts *base64, bool minds_stray_bits,
                                           mc_defect *obstacle)
{
    if (base64->has_other_text)
        *obstacle = MC_BODY_HOLDS_MORE;
    else if (base64->has_inner_blank || (minds_stray_bits && base64->has_stray_bits))
        *obstacle = MC_BODY_NOT_BASE64;
    else if (base64->is_cut)
        *obstacle = MC_BODY_CUT_BASE64;
    else
        return false;
    return true;
}

/* ---- What both directions ask ---- */

static inline void plan_remark(struct plan *plan, mc_defect defect)
{
    plan->remarks[plan->remark_count++] = defect;
}

/* The plan, changed to copy the leaf for a reason. */
static inline struct plan refused(struct plan plan, mc_defect reason)
{
    plan.action = COPY;
    plan_remark(&plan, reason);
    return plan;
}

/* Whether the text is in UTF-16 or UTF-32, by its label or else by its byte-order mark. */
static bool is_wide(const struct leaf *leaf)
{
    return charset_is_wide(leaf->label) ||
           (leaf->facts->is_complete && mci_wide_mark(census_start_of_text(&leaf->facts->census)));
}

/* How the new body must end, if the message ends with it. */
static struct ending_rules message_ending(const struct leaf *leaf)
{
    const struct entity *const part = leaf->part;
    struct ending_rules rules = {.line_end = leaf->header->line_end};

    if (!part->ends_message)
        return rules;
    /* Delivery agents add an empty line to a message, and count on getting it back. */
    rules.adds_empty_line = !part->in_mailbox && ends_in_empty_line(&leaf->facts->written_tail);
    /* A mailbox would take the text's last empty line for its own. */
    rules.guards_empty_line = part->in_mailbox && !part->has_gap;
    return rules;
}

/* ---- Decoding to 8-bit UTF-8 ---- */

/* A text that is not encoded may need no work. The reason to leave it is then not reported. */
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
    else if (facts->source.is_false_jis)
        *reason = MC_HEADER_FALSE_JIS;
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
    if (keeps_charset && is_wide(leaf))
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
    plan.ending = message_ending(leaf);
    plan.ending.closes_line = part->ends_message;
    return plan;
}

/* ---- Encoding to 7 bits ---- */

/* Most message/ types allow no encoding: RFC 2046 5.2, RFC 6532 3.7, RFC 6533. */
static bool type_bars_encoding(const struct entity *part)
{
    return entity_is_under(part, "message/") && !entity_is(part, "message/global") &&
           !entity_is_under(part, "message/global-");
}

/* Whether any change of a byte would be damage, even of a line end. */
static bool is_data(const struct leaf *leaf)
{
    return entity_is_file(leaf->part) || is_wide(leaf);
}

/* Under MC_CRLF, an LF of binary data would gain a CR. */
static bool has_data_at_risk(const struct leaf *leaf)
{
    return (leaf->flags & MC_CRLF) && leaf->part->encoding == AS_BINARY &&
           leaf->facts->as_written.lines.has_bare_lf && is_data(leaf);
}

/* Transport may change the line ends of what is not encoded, which would damage such a body. */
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

/* A label stays if it says that the sender could not tell. */
static bool lacks_charset(const struct leaf *leaf)
{
    return entity_is_under(leaf->part, "text/") && leaf->label->form == FORM_ASCII &&
           !mci_label_says_unknown(mc_string(leaf->part->charset));
}

/* The label for a text that has none, or NULL. */
static const char *choose_label(const struct leaf *leaf, struct plan *plan)
{
    const struct census *const census = &leaf->facts->census;

    if (leaf->facts->label)
        return leaf->facts->label;
    if (!census->eight_bit) {
        /* The caller may have said us-ascii of a body alone, and been right. */
        const bool is_labelled = leaf->part->is_bare && leaf->part->charset[0];

        return (leaf->flags & MC_TEXT) && !is_labelled ? "UTF-8" : NULL;
    }
    if (is_mostly_utf8(&census->utf8)) {
        plan_remark(plan, MC_BODY_MOSTLY_UTF8);
        return "UTF-8";
    }
    /* RFC 1428 has the label unknown-8bit for this, but Python's reader fails on it. */
    plan_remark(plan, MC_HEADER_NOT_UTF8);
    return NULL;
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
        return (leaf->flags & MC_Q) && !message_ending(leaf).adds_empty_line;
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
    /* A message that ended in a line end must still do so, or a mailbox would lose its empty
     * line. */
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

/* ISO-2022-JP needs no encoding, but few readers know it without a label. A header with no empty
 * line stays, since adding that could make the body's first line start a message. */
static bool may_lack_jis_label(const struct leaf *leaf)
{
    const struct facts *const facts = leaf->facts;

    return facts->as_written.has_escape && !leaf->part->lacks_empty_line && lacks_charset(leaf) &&
           (!facts->is_complete || facts->label);
}

/* A leaf that needs no encoding gets its label, and under MC_TEXT the header's line ends. */
static void plan_label_alone(const struct leaf *leaf, struct plan *plan)
{
    plan->keeps_body = true;
    if ((leaf->flags & MC_TEXT) && !is_data(leaf) && leaf->part->encoding != AS_BINARY &&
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

    if (!encodes && !(leaf->flags & MC_TEXT) && !may_lack_jis_label(leaf))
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
    if (lacks_charset(leaf))
        plan.labels.charset = choose_label(leaf, &plan);
    if (!encodes) {
        plan_label_alone(leaf, &plan);
        return plan;
    }
    plan.encodes = true;
    plan.ending = message_ending(leaf);
    if (wants_qp(leaf))
        plan_qp(leaf, &plan);
    else
        plan_base64(leaf, &plan);
    return plan;
}
