#include "body/rewrite/survey.h"

/* ---- The held body ---- */

void mci_held_leaf_init(struct held_leaf *leaf, struct body_context *context)
{
    leaf->pool = &context->pool;
    mci_hold_init(&leaf->written, &context->pool, &context->store);
}

void mci_held_leaf_start(struct held_leaf *leaf, const struct entity *part)
{
    mci_hold_clear(&leaf->written);
    leaf->encoding = part->encoding;
    leaf->in_mailbox = part->in_mailbox;
    leaf->keeps_decoded = is_encoded(part->encoding);
    leaf->was_decoded = false;
}

static void keep_and_pass(void *state, mc_text piece, bool last)
{
    struct held_leaf *const leaf = state;

    if (leaf->decoded.size + piece.size > HELD_IN_MEMORY)
        leaf->keeps_decoded = false;
    if (leaf->keeps_decoded)
        buffer_add(&leaf->decoded, piece);
    leaf->decoded_size += piece.size;
    leaf->was_decoded = last;
    sink_take(leaf->next, piece, last);
}

/* A sink that decodes the body as it is written, whether it comes from the hold or not. */
static struct sink held_leaf_decode(struct held_leaf *leaf, struct sink next)
{
    pool_use(leaf->pool, &leaf->decoded);
    leaf->decoded_size = 0;
    leaf->next = next;
    return mci_content_start(&leaf->content, leaf->pool, leaf->encoding, leaf->in_mailbox,
                             (struct sink){keep_and_pass, leaf});
}

/* Decoding a body that has no encoding can only take the > from quoted From lines. */
static bool decodes_to_itself(const struct held_leaf *leaf)
{
    return is_identity(leaf->encoding) && leaf->decoded_size == hold_size(&leaf->written);
}

static void pour_decoded(void *state, struct sink to)
{
    struct held_leaf *const leaf = state;

    if (leaf->was_decoded && leaf->keeps_decoded)
        sink_pour(to, buffer_text(&leaf->decoded), true);
    else if (leaf->was_decoded && decodes_to_itself(leaf))
        mci_hold_pour(&leaf->written, to, true);
    else
        mci_hold_pour(&leaf->written, held_leaf_decode(leaf, to), true);
}

struct source mci_held_leaf_source(struct held_leaf *leaf)
{
    return (struct source){pour_decoded, leaf};
}

/* ---- The facts about a text ---- */

/* The part must last until the stream ends, and the stream must be ended. */
static struct sink text_survey_start(struct text_survey *stage, struct pool *pool,
                                     const struct entity *part)
{
    struct sink chain = mci_tee_start(&stage->tees[0], mci_line_check_start(&stage->lines),
                                      mci_control_check_start(&stage->controls));
    const struct sink boundaries = mci_boundary_check_start(&stage->boundaries, part);

    if (entity_is_in_multipart(part))
        chain = mci_tee_start(&stage->tees[1], chain, boundaries);
    stage->separators.count = 0;
    if (part->in_mailbox)
        return mci_from_quoting_start(&stage->quoting, pool, ADD_QUOTING, chain);
    return mci_tee_start(&stage->tees[2], chain,
                         mci_separator_count_start(&stage->separators, pool));
}

/* Call this after the stream. `written` is the body as it came, whose From lines do not count. */
static struct text_facts text_survey_result(struct text_survey *stage, struct pool *pool,
                                            struct hold *written)
{
    struct separator_count old = {0};

    if (stage->separators.count)
        mci_hold_pour(written, mci_separator_count_start(&old, pool), true);
    return (struct text_facts){.lines = stage->lines,
                               .has_control = stage->controls.found,
                               .has_boundary_line = stage->boundaries.found,
                               .adds_separator = stage->separators.count > old.count};
}

/* ---- The survey ---- */

void mci_survey_init(struct leaf_survey *survey, struct body_context *context,
                     struct held_leaf *leaf, enum direction direction)
{
    survey->context = context;
    survey->leaf = leaf;
    survey->direction = direction;
}

/* The chain that decodes the body as it is written, and gives the bytes to `next`. */
static struct sink start_decoding(struct leaf_survey *survey, const struct entity *part,
                                  struct sink next)
{
    const struct sink decoding = held_leaf_decode(survey->leaf, next);
    const struct sink blanks = mci_blank_check_start(&survey->blanks);

    return part->encoding == AS_BASE64 ? mci_tee_start(&survey->tees[0], decoding, blanks)
                                       : decoding;
}

static void take_on_arrival(void *state, mc_text piece, bool last)
{
    struct leaf_survey *const survey = state;

    tail_add(&survey->facts.written_tail, piece);
    sink_take(survey->on_arrival, piece, last);
}

struct sink mci_survey_start(struct leaf_survey *survey, const struct entity *part,
                             const struct charset *label)
{
    struct facts *const facts = &survey->facts;

    facts->is_complete = false;
    facts->written_tail = (struct tail){0};
    if (survey->direction == TO_7BIT)
        survey->on_arrival = mci_transport_check_start(&facts->as_written);
    else
        survey->on_arrival = start_decoding(
            survey, part,
            mci_census_start(&facts->census,
                             mci_census_needs(part, charset_may_say_nothing(label))));
    return (struct sink){take_on_arrival, survey};
}

static bool has_met(const struct leaf_survey *survey, mc_defect defect)
{
    return mci_content_defect_line(&survey->leaf->content, defect) != 0;
}

static struct base64_facts base64_facts(const struct leaf_survey *survey)
{
    return (struct base64_facts){.has_other_text = has_met(survey, MC_BASE64_FOREIGN) ||
                                                   has_met(survey, MC_BASE64_URL_CHARACTER) ||
                                                   has_met(survey, MC_BASE64_TWO_ALPHABETS) ||
                                                   has_met(survey, MC_BASE64_TRAILER),
                                 .has_inner_blank = survey->blanks.found,
                                 .has_stray_bits = has_met(survey, MC_BASE64_STRAY_BITS),
                                 .is_cut = has_met(survey, MC_BASE64_CUT)};
}

static void complete_for_encoding(struct leaf_survey *survey, const struct entity *part,
                                  const struct charset *label)
{
    struct facts *const facts = &survey->facts;
    const struct sink census =
        mci_census_start(&facts->census, mci_census_needs(part, charset_may_say_nothing(label)));
    const struct sink hunks = mci_finder_start(&survey->hunks, TEXT("\n@@ -"));
    struct sink chain = census;

    /* The first line has no LF before it. */
    sink_take(hunks, LF, false);
    if (!entity_is_file(part))
        chain = mci_tee_start(&survey->tees[1], chain, hunks);
    if (is_encoded(part->encoding))
        chain = mci_tee_start(&survey->tees[2], chain, mci_line_check_start(&facts->decoded.lines));
    else
        facts->decoded.lines = facts->as_written.lines;
    mci_hold_pour(&survey->leaf->written, start_decoding(survey, part, chain), true);
    facts->is_patch = survey->hunks.found;
    facts->label = NULL;
    if (entity_is_under(part, "text/") && label->form == FORM_ASCII)
        facts->label = mci_label_for_text(&survey->search, survey->context, &facts->census,
                                          mci_held_leaf_source(survey->leaf));
}

/* Whether only a trial conversion can tell what the text becomes in UTF-8. */
static bool needs_trial(const struct facts *facts)
{
    const struct charset *const charset = facts->source.charset;

    if (!charset || facts->source.is_mislabelled)
        return false;
    return !charset_is_utf8(charset) || facts->census.utf8.may_have_surrogates;
}

/* A text that is encoded may be written with its own bytes or converted, so both are looked at. */
static void look_at_text(struct leaf_survey *survey, const struct entity *part)
{
    struct facts *const facts = &survey->facts;
    struct pool *const pool = &survey->context->pool;
    const struct source source = mci_held_leaf_source(survey->leaf);
    const bool is_decoded = is_encoded(part->encoding), is_tried = needs_trial(facts);
    struct sink decoded = mci_nowhere, converted = mci_nowhere;

    if (is_decoded)
        decoded = text_survey_start(&survey->decoded, pool, part);
    if (is_tried)
        converted =
            mci_trial_start(&survey->trial, pool, survey->context->converter, facts->source.charset,
                            text_survey_start(&survey->converted, pool, part));
    if (is_decoded || is_tried)
        source.pour(source.state, mci_tee_start(&survey->tees[1], decoded, converted));
    if (is_decoded)
        facts->decoded = text_survey_result(&survey->decoded, pool, &survey->leaf->written);
    if (is_tried) {
        facts->converted = text_survey_result(&survey->converted, pool, &survey->leaf->written);
        facts->converts_exactly = trial_is_exact(&survey->trial);
        facts->conversion_changes = survey->trial.changes;
    }
}

static void complete_for_decoding(struct leaf_survey *survey, const struct entity *part,
                                  const struct charset *label)
{
    struct facts *const facts = &survey->facts;
    const struct held_text text = {
        .label = label, .census = &facts->census, .source = mci_held_leaf_source(survey->leaf)};

    facts->source = mci_find_charset(&survey->search, survey->context, text);
    /* These two are right for UTF-8. For any other charset, the trial conversion sets them. */
    facts->converts_exactly = facts->census.utf8.counts.invalid_bytes == 0;
    facts->conversion_changes = false;
    look_at_text(survey, part);
}

void mci_survey_complete(struct leaf_survey *survey, const struct entity *part,
                         const struct charset *label)
{
    if (survey->direction == TO_7BIT)
        complete_for_encoding(survey, part, label);
    else
        complete_for_decoding(survey, part, label);
    survey->facts.base64 = base64_facts(survey);
    survey->facts.is_complete = true;
}
