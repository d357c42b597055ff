#include "body/read/part.h"

#include "message/other-charsets.h"
#include "scan/skip.h"

/* ---- From bytes to text ---- */

static void note(const struct text_chain *chain, mc_defect defect)
{
    mci_note(chain->context, chain->summary, defect);
}

static void start_conversion(struct text_chain *chain, const struct charset *charset)
{
    chain->to_conversion =
        mci_conversion_start(&chain->conversion, &chain->context->pool, chain->context->converter,
                             charset, chain->to_line_ends);
    chain->is_waiting = false;
}

static void note_finding(const struct text_chain *chain, const struct charset_finding *found)
{
    if (found->is_mislabelled)
        note(chain, MC_BODY_MISLABELLED_UTF8);
    else if (found->is_false_jis)
        note(chain, MC_HEADER_FALSE_JIS);
    else if (found->is_false_utf8)
        note(chain, MC_HEADER_FALSE_UTF8);
    /* A label that was refused for the limit on charsets gets a status instead. */
    else if (!is_guess(found->ground) || chain->context->converter->has_refused)
        return;
    else if (found->has_unknown_label && found->ground == GUESSED_WINDOWS_1252)
        note(chain, unknown_label_defect(&chain->summary->label));
    else
        note(chain, defect_of_guess(found->ground));
}

/* Choose the charset by what is held, and write that. */
static void stop_waiting(struct text_chain *chain, bool is_whole)
{
    const struct held_text text = {
        .label = &chain->summary->label,
        .census = &chain->census,
        .source = mci_hold_source(&chain->hold),
        .is_for_reading = true,
        .other_charsets = {chain->other_charsets, chain->other_charsets_size}};
    const struct charset_finding found = mci_find_charset(&chain->search, chain->context, text);

    note_finding(chain, &found);
    start_conversion(chain, found.charset);
    /* UTF-8 that the census has checked, and that no slice will cut, needs no second check. */
    const bool is_ready = is_whole && charset_is_utf8(found.charset) &&
                          !chain->census.utf8.counts.invalid_bytes &&
                          hold_size(&chain->hold) <= SLICE;

    mci_hold_pour(&chain->hold, is_ready ? chain->to_line_ends : chain->to_conversion, false);
}

/* Match 8-bit bytes, and the controls that may shift to another set of characters. */
static inline lanes depends_on_charset(lanes v)
{
    return (v < '\t') | ((v > '\r') & (v < ' '));
}

/* Write the plain ASCII that starts the text, and return the rest. */
static mc_text pass_ascii(struct text_chain *chain, mc_text text)
{
    const size_t plain = mci_skip_plain_lines(text);
    const size_t size =
        plain + lanes_find(text.data + plain, text.size - plain, depends_on_charset);

    mci_census_skip(&chain->census, text_slice(text, 0, size));
    sink_take(chain->to_line_ends, text_slice(text, 0, size), false);
    return text_from(text, size);
}

/* Text that is labelled UTF-8, and valid for this long, is believed. So a large one needs no store.
 */
enum { PROOF_OF_UTF8 = 1024 * 1024 };

/* The size of the start of a piece that completes that proof; or 0. */
static size_t size_up_to_proof(const struct text_chain *chain, mc_text piece)
{
    const uint64_t held = hold_size(&chain->hold);

    if (chain->summary->label.form != FORM_UTF8 || chain->is_multipart || held >= PROOF_OF_UTF8 ||
        piece.size < PROOF_OF_UTF8 - held)
        return 0;
    return (size_t)(PROOF_OF_UTF8 - held);
}

/* Returns what the hold had no room for. */
static mc_text hold_text(struct text_chain *chain, mc_text text, bool last)
{
    const mc_text left_over = mci_hold_add(&chain->hold, text);

    sink_take(chain->to_census, text_slice(text, 0, text.size - left_over.size), last);
    if (last || left_over.size)
        stop_waiting(chain, !left_over.size);
    return left_over;
}

/* Returns what is still to be converted, if the wait is over. */
static mc_text wait_for_charset(struct text_chain *chain, mc_text text, bool last)
{
    if (chain->passes_ascii && hold_is_empty(&chain->hold)) {
        text = pass_ascii(chain, text);
        if (!text.size && last)
            start_conversion(chain, &mci_utf8);
        if (!text.size)
            return text;
    }
    const size_t proof = size_up_to_proof(chain, text);

    if (proof) {
        text = text_from(text, proof - hold_text(chain, text_up_to(text, proof), false).size);
        if (chain->is_waiting && !chain->census.utf8.counts.invalid_bytes)
            stop_waiting(chain, false);
    }
    return chain->is_waiting ? hold_text(chain, text, last) : text;
}

static void take_bytes(void *state, mc_text piece, bool last)
{
    struct text_chain *const chain = state;

    if (chain->is_waiting)
        piece = wait_for_charset(chain, piece, last);
    if (!chain->is_waiting)
        sink_take(chain->to_conversion, piece, last);
    if (chain->controls.found && !chain->has_noted_control) {
        note(chain, MC_HEADER_CONTROL);
        chain->has_noted_control = true;
    }
    if (last && chain->renders_html && mci_html_may_hide_text(&chain->html))
        note(chain, MC_BODY_HIDDEN_TEXT);
}

/* In Vietnamese, a letter may yet gain a tone mark. */
static bool may_pass_ascii(const struct charset *label, const struct charset *fallback)
{
    return charset_starts_as_ascii(label) && label->form != FORM_VIETNAMESE &&
           !(fallback && fallback->form == FORM_VIETNAMESE);
}

/* The summary must last until the stream ends. A multipart's text is held until then. */
static struct sink text_chain_start(struct text_chain *chain, const struct entity *part,
                                    const struct part_summary *summary, struct sink next)
{
    struct pool *const pool = &chain->context->pool;
    const struct charset *const label = &summary->label;

    /* A multipart's text is only a preamble, unless it proves to have no part. */
    chain->is_multipart = part->part.kind == MC_PART_MULTIPART;
    next = mci_ending_start(&chain->ending,
                            (struct ending_rules){.line_end = LF, .closes_line = true}, next);
    next = mci_controls_start(&chain->controls, pool, next);
    chain->renders_html = chain->renders && entity_is_html(part);
    if (chain->renders_html)
        next = mci_html_start(&chain->html, pool, next);
    else if (chain->renders && part->is_flowed)
        next = mci_flowed_start(&chain->flowed, pool, part->deletes_space, next);
    next = mci_byte_order_mark_start(&chain->mark, next);
    chain->to_line_ends = mci_line_ends_start(&chain->line_ends, pool, LF, next);
    chain->summary = summary;
    chain->has_noted_control = false;
    chain->other_charsets_size = mci_other_charsets(part, false, chain->other_charsets).size;
    chain->is_waiting = true;
    chain->passes_ascii =
        !chain->is_multipart && may_pass_ascii(label, context_fallback(chain->context));
    chain->to_census =
        mci_census_start(&chain->census, mci_census_needs(part, charset_may_say_nothing(label) ||
                                                                    label->form == FORM_UTF8));
    mci_hold_clear(&chain->hold);
    return (struct sink){take_bytes, chain};
}

/* ---- Following the events of a part ---- */

void mci_part_extractor_init(struct part_extractor *extractor, struct body_context *context,
                             enum part_form form, struct sink out)
{
    extractor->context = context;
    extractor->gives_text = form != AS_BYTES;
    extractor->out = out;
    extractor->text.context = context;
    extractor->text.renders = form == AS_PLAIN_TEXT;
    mci_hold_init(&extractor->text.hold, &context->pool, &context->store);
}

static void start_part(struct part_extractor *extractor, const struct entity *part)
{
    struct sink chain = extractor->out;

    extractor->is_multipart = part->part.kind == MC_PART_MULTIPART;
    if (extractor->is_multipart && !extractor->gives_text)
        return;
    extractor->is_reading = true;
    extractor->depth = part->depth;
    extractor->summary = mci_summary_of(part);
    if (part->encoding == AS_UNKNOWN)
        mci_note(extractor->context, &extractor->summary, MC_BODY_UNKNOWN_ENCODING);
    if (extractor->gives_text)
        chain = text_chain_start(&extractor->text, part, &extractor->summary, chain);
    extractor->chain = mci_content_start(&extractor->content, &extractor->context->pool,
                                         part->encoding, part->in_mailbox, chain);
}

static void finish_part(struct part_extractor *extractor)
{
    sink_end(extractor->chain);
    mci_note_content_defects(extractor->context, &extractor->summary, &extractor->content);
    if (extractor->gives_text && !conversion_is_exact(&extractor->text.conversion))
        note(&extractor->text, MC_HEADER_INVALID_BYTES);
    extractor->is_reading = false;
}

void mci_part_extractor_abandon(struct part_extractor *extractor)
{
    extractor->is_reading = false;
}

/* Whether the multipart that is being read has a part, so that its text was only a preamble. */
static bool shows_first_part(const struct part_extractor *extractor, const struct entity *part)
{
    return extractor->is_multipart && part && (part->depth > extractor->depth || part->parts);
}

void mci_part_extractor_take(struct part_extractor *extractor, const mc_event *event)
{
    const struct entity *const part = entity_of(event->part);

    if (event->status == MC_NO_MEMORY || shows_first_part(extractor, part))
        mci_part_extractor_abandon(extractor);
    if (!extractor->is_reading) {
        if (event->kind == MC_EVENT_HEADER_END)
            start_part(extractor, part);
    } else if (event->kind == MC_EVENT_PART_END && part->depth == extractor->depth) {
        finish_part(extractor);
    } else {
        sink_pour(extractor->chain, event->bytes, false);
    }
}
