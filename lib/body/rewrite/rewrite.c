#include "body/rewrite/rewrite.h"

/* ---- The writer ---- */

static void write_body(struct writer *writer, struct body_context *context, const struct plan *plan,
                       struct held_leaf *leaf, struct sink out)
{
    struct pool *const pool = &context->pool;
    const struct source source =
        plan->keeps_body ? mci_hold_source(&leaf->written) : mci_held_leaf_source(leaf);
    struct sink chain = out;

    /* A chain is built from its end. */
    if (leaf->in_mailbox && !plan->keeps_body)
        chain = mci_from_quoting_start(&writer->quoting, pool, ADD_QUOTING, chain);
    chain = mci_ending_start(&writer->ending, plan->ending, chain);
    if (plan->encodes)
        chain = mci_transfer_start(&writer->encoding, pool, plan->codec, chain);
    if (plan->line_end.size)
        chain = mci_line_ends_start(&writer->line_ends, pool, plan->line_end, chain);
    if (plan->source)
        chain = mci_conversion_start(&writer->conversion, pool, context->converter, plan->source,
                                     chain);
    source.pour(source.state, chain);
}

/* ---- Following the events ---- */

void mci_rewrite_init(struct rewrite *r, struct body_context *context, enum direction direction,
                      unsigned flags, struct sink out)
{
    r->context = context;
    r->direction = direction;
    r->flags = flags;
    r->exact_out = out;
    r->out = flags & MC_CRLF ? mci_wire_form_start(&r->wire_form, &context->pool, out) : out;
    mci_header_init(&r->header, &context->pool);
    mci_held_leaf_init(&r->leaf, context);
    mci_survey_init(&r->survey, context, &r->leaf, direction);
}

/* Text needs cutting into slices only if it is to be changed. */
static void emit(const struct rewrite *r, struct sink out, mc_text text)
{
    if (r->flags & MC_CRLF)
        sink_pour(out, text, false);
    else
        sink_take(out, text, false);
}

static void note_at(const struct rewrite *r, uint64_t line, mc_defect defect)
{
    mci_note(r->context, &(struct part_summary){line, r->summary.label}, defect);
}

static void note(const struct rewrite *r, mc_defect defect)
{
    if (!mci_has_failed(r->context))
        mci_note(r->context, &r->summary, defect);
}

static void note_remarks(const struct rewrite *r, const struct plan *plan)
{
    for (size_t i = 0; i < plan->remark_count; i++)
        note(r, plan->remarks[i]);
}

void mci_rewrite_abandon(struct rewrite *r)
{
    emit(r, r->exact_out, buffer_text(&r->header.bytes));
    if (r->stage == HOLDING_LEAF)
        mci_hold_pour(&r->leaf.written, r->exact_out, false);
    mci_header_clear(&r->header);
    r->stage = OUTSIDE_LEAF;
    r->in_filler = false;
}

/* From here to the end of the part, change nothing. */
static void give_up(struct rewrite *r, const struct entity *part)
{
    mci_rewrite_abandon(r);
    r->stage = COPYING_PART;
    r->copied_depth = part->depth;
    if (!part->depth)
        r->removed_length = false;
}

static bool wants_version(const struct rewrite *r, const struct entity *part)
{
    return r->direction == TO_7BIT && part->part.is_message && !r->header.is_of_first_part;
}

static bool may_gain_field(const struct entity *part)
{
    return !part->part.is_sealed && !part->is_within_length && !part->has_damaged_line &&
           !(part->lacks_empty_line && part->part.kind == MC_PART_LEAF);
}

/* Write the header of a part whose own content stays as it is. */
static void pass_header(struct rewrite *r, const struct entity *part)
{
    const bool gains_crs = (r->flags & MC_CRLF) && text_equal(r->header.line_end, LF);
    const bool may_change_size = part->part.kind != MC_PART_LEAF || gains_crs;
    const struct new_labels labels = {.drops_length = may_change_size && !entity_seals(part),
                                      .adds_version =
                                          wants_version(r, part) && may_gain_field(part)};
    const bool may_change =
        labels.drops_length || labels.adds_version || r->header.is_of_first_part;
    const bool changed =
        may_change && mci_relabel(&r->relabelling, r->context, &r->header, part, &labels);

    emit(r, r->out, buffer_text(changed ? &r->relabelling.out : &r->header.bytes));
    /* A Content-Length that has to stay is no use either, once the body has gained CRs. */
    if (!part->depth)
        r->removed_length =
            gains_crs || (changed && labels.drops_length && !entity_keeps_length(part));
    mci_header_clear(&r->header);
}

static struct plan make_plan(const struct rewrite *r, const struct entity *part,
                             const struct facts *facts)
{
    const struct leaf leaf = {.part = part,
                              .label = &r->summary.label,
                              .header = &r->header,
                              .facts = facts,
                              .flags = r->flags};

    return r->direction == TO_7BIT ? mci_plan_encoding(&leaf) : mci_plan_decoding(&leaf);
}

static void start_leaf(struct rewrite *r, const struct entity *part)
{
    /* A binary leaf that is not text may be data, even if it cannot be encoded. */
    const bool keeps_line_ends = part->encoding == AS_BINARY && !entity_is_under(part, "text/");

    r->summary = mci_summary_of(part);
    r->leaf_out = keeps_line_ends ? r->exact_out : r->out;
    mci_held_leaf_start(&r->leaf, part);

    const struct plan plan = make_plan(r, part, NULL);

    r->stage = plan.action == LOOK_CLOSER ? HOLDING_LEAF : PASSING_LEAF;
    /* Only its body can show whether a leaf that cannot be encoded needed to be. */
    if (r->stage == HOLDING_LEAF || r->direction == TO_7BIT)
        r->to_survey = mci_survey_start(&r->survey, part, &r->summary.label);
    else
        r->to_survey = mci_nowhere;
    if (r->stage == PASSING_LEAF) {
        note_remarks(r, &plan);
        pass_header(r, part);
    }
}

static void take_content(struct rewrite *r, const mc_event *event)
{
    sink_pour(r->to_survey, event->bytes, false);
    if (r->stage == PASSING_LEAF) {
        emit(r, r->leaf_out, event->bytes);
        return;
    }
    const mc_text left_over = mci_hold_add(&r->leaf.written, event->bytes);

    if (left_over.size) {
        give_up(r, entity_of(event->part));
        emit(r, r->exact_out, left_over);
    }
}

/* Returns false, with nothing written, if its header cannot be changed as the plan says. */
static bool write_leaf(struct rewrite *r, const struct entity *part, struct plan plan)
{
    plan.labels.adds_version = wants_version(r, part);
    if (!mci_relabel(&r->relabelling, r->context, &r->header, part, &plan.labels)) {
        if (plan.needs_writing)
            note(r, MC_BODY_DOUBTFUL_LABELS);
        return false;
    }
    mci_note_content_defects(r->context, &r->summary, &r->leaf.content);
    emit(r, r->out, buffer_text(&r->relabelling.out));
    write_body(&r->writer, r->context, &plan, &r->leaf, r->out);
    mci_header_clear(&r->header);
    return true;
}

static void end_held_leaf(struct rewrite *r, const struct entity *part)
{
    struct plan plan = make_plan(r, part, &r->survey.facts);

    if (plan.action == LOOK_CLOSER) {
        mci_survey_complete(&r->survey, part, &r->summary.label);
        plan = make_plan(r, part, &r->survey.facts);
    }
    note_remarks(r, &plan);
    if (plan.action == WRITE && write_leaf(r, part, plan))
        return;
    pass_header(r, part);
    mci_hold_pour(&r->leaf.written, r->leaf_out, false);
}

static void end_leaf(struct rewrite *r, const struct entity *part)
{
    sink_end(r->to_survey);
    if (r->stage == HOLDING_LEAF) {
        end_held_leaf(r, part);
    } else if (r->direction == TO_7BIT) {
        const struct plan plan = make_plan(r, part, &r->survey.facts);

        note_remarks(r, &plan);
    }
    r->stage = OUTSIDE_LEAF;
}

/* Returns false if the part is to be copied, since its header cannot be held. */
static inline bool add_to_header(struct rewrite *r, const mc_event *event)
{
    const bool is_too_long = event->kind != MC_EVENT_HEADER_END &&
                             r->header.bytes.size + event->bytes.size > MC_FIELD_MAX;

    if (event->status || is_too_long || !buffer_reserve(&r->header.bytes, event->bytes.size)) {
        give_up(r, entity_of(event->part));
        emit(r, r->exact_out, event->bytes);
        return false;
    }
    header_add(&r->header, event);
    if (event->content_type.size && r->direction == TO_8BIT &&
        mci_field_needs_charset(r->context, event))
        r->header.needs_charset = true;
    return true;
}

static void take_header_line(struct rewrite *r, const mc_event *event)
{
    const struct entity *const part = entity_of(event->part);

    if (!add_to_header(r, event) || event->kind != MC_EVENT_HEADER_END)
        return;
    if (part->part.kind == MC_PART_LEAF) {
        start_leaf(r, part);
    } else {
        pass_header(r, part);
        r->header.follows_headerless = part->part.kind == MC_PART_MESSAGE && !event->bytes.size;
    }
}

/* A preamble or epilogue has no header to say that it is encoded. */
static void check_filler(struct rewrite *r, const mc_event *event)
{
    if (event->kind == MC_EVENT_FILLER) {
        if (!r->in_filler) {
            r->to_filler = mci_transport_check_start(&r->filler);
            r->filler_line = event->line;
        }
        sink_pour(r->to_filler, event->bytes, false);
    } else if (r->in_filler) {
        sink_end(r->to_filler);
        if (needs_encoding(&r->filler))
            note_at(r, r->filler_line, MC_BODY_BARS_ENCODING);
    }
    r->in_filler = event->kind == MC_EVENT_FILLER;
}

static void take_outside_leaf(struct rewrite *r, const mc_event *event)
{
    if (r->direction == TO_7BIT)
        check_filler(r, event);
    if (is_of_header(event)) {
        take_header_line(r, event);
        return;
    }
    /* A part that has no header takes its line ends from its delimiter. */
    if (event->kind == MC_EVENT_DELIMITER && text_ends(event->bytes, LF))
        r->header.line_end = line_end_of(event->bytes);
    emit(r, r->out, event->bytes);
}

NEVER_INLINE void take_event(struct rewrite *r, const mc_event *event)
{
    const struct entity *const part = entity_of(event->part);

    if (event->status == MC_NO_MEMORY) {
        mci_rewrite_abandon(r);
        emit(r, r->exact_out, event->bytes);
    } else if (r->stage == COPYING_PART) {
        emit(r, r->exact_out, event->bytes);
        if (event->kind == MC_EVENT_PART_END && part->depth == r->copied_depth)
            r->stage = OUTSIDE_LEAF;
    } else if (r->stage == OUTSIDE_LEAF) {
        take_outside_leaf(r, event);
    } else if (event->kind == MC_EVENT_CONTENT) {
        take_content(r, event);
    } else {
        end_leaf(r, part);
    }
    if (event->damage == MC_ENDS_EARLY && r->removed_length)
        note_at(r, event->line, MC_BODY_LENGTH_REMOVED);
}

void mci_rewrite_take(struct rewrite *r, const mc_event *event)
{
    /* Most events are fields. */
    if (event->kind == MC_EVENT_FIELD && r->stage == OUTSIDE_LEAF && !r->in_filler)
        add_to_header(r, event);
    else
        take_event(r, event);
}
