#include "header/decode/span-rewrite.h"

#include "header/decode/charset-choice.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/text-reader.h"
#include "header/syntax/field-walk.h"

struct job {
    struct reader *reader;
    struct buffer *decoded;
    struct buffer *out;
    enum field_kind kind;
    enum purpose purpose;
    bool changed;
    bool keeps_raw_bytes; /* Some bytes that are not UTF-8 have been kept. */
};

/* Leave text that needed work as it came, since the work could change what a parser finds. */
static void keep(struct job *job, mc_text text)
{
    reader_note(job->reader, MC_HEADER_KEPT);
    job->keeps_raw_bytes |= mci_raw_needs_converting(job->reader, text);
    buffer_add(job->out, text);
}

static void put_quoted(struct job *job, bool closed)
{
    buffer_put(job->out, '"');
    mci_escape(buffer_text(job->decoded), "\\\"", job->out);
    if (closed)
        buffer_put(job->out, '"');
}

static void put_fixed(struct job *job, mc_text text)
{
    struct reader *const reader = job->reader;
    struct word word;

    if (reader->mode == READ_STRICTLY && may_hold_words(job->kind) && mci_word_find(text, 0, &word))
        reader_note(reader, MC_HEADER_BAD_WORD);
    if (job->purpose == FOR_PRINTING) {
        job->changed |= mci_read_plain(reader, text, job->out);
        return;
    }
    if (!mci_is_utf8(text))
        reader_note(reader, MC_HEADER_NOT_UTF8);
    if (mci_plain_needs_work(reader, text))
        keep(job, text);
    else
        buffer_add(job->out, text);
}

static void put_comment_text(struct job *job, mc_text text)
{
    const struct place place = {.context = IN_COMMENT, .quoted_pairs = true};

    if (!mci_read_text(job->reader, text, place, buffer_clear(job->decoded))) {
        buffer_add(job->out, text);
        return;
    }
    /* Many parsers of parameters know no comments, and would find a parameter in this one. */
    if (job->purpose == FOR_A_MESSAGE && has_parameters(job->kind) &&
        (mci_has_any(buffer_text(job->decoded), ";\"") || mci_has_any(text, ";\""))) {
        keep(job, text);
        return;
    }
    mci_escape(buffer_text(job->decoded), "\\()", job->out);
    job->changed = true;
}

static void put_comment(struct job *job, mc_text comment)
{
    for (size_t i = 0; i < comment.size;) {
        const size_t end = mci_next_parenthesis(comment, i);

        if (end > i)
            put_comment_text(job, text_slice(comment, i, end));
        if (end < comment.size)
            buffer_put(job->out, comment.data[end]);
        i = end + 1;
    }
}

static void put_name(struct job *job, const struct span *name)
{
    if (!mci_read_name(job->reader, name, buffer_clear(job->decoded))) {
        buffer_add(job->out, name->text);
        return;
    }
    /* A parser may take such a name for an address that lacks its comma. */
    if (job->purpose == FOR_A_MESSAGE && name->like_address) {
        keep(job, name->text);
        return;
    }
    const mc_text decoded = buffer_text(job->decoded);
    mci_note_joined_name(job->reader, job->kind, name);
    if (name->role == NAME_ALONE || text_has(name->text, '"') || mci_has_any(decoded, SPECIALS) ||
        (name->role == NAME_OF_GROUP && trim(decoded).size == 0))
        put_quoted(job, true);
    else
        buffer_add(job->out, decoded);
    job->changed = true;
}

static void put_parameter(struct job *job, const struct span *span)
{
    const struct parameters *const table = &job->reader->parameters;
    const struct parameter *const parameter = span->parameter;

    const enum value_state state =
        parameter->leads && is_file_name(parameter_name(parameter))
            ? mci_parameter_value(job->reader, parameter, buffer_clear(job->decoded))
            : VALUE_AS_WRITTEN;

    if (state == VALUE_AS_WRITTEN || state == VALUE_STUCK) {
        put_fixed(job, span->text);
        return;
    }
    if (job->purpose == FOR_A_MESSAGE && (table->irregular || state == VALUE_OF_PLAIN_FORM ||
                                          ends_ambiguously(buffer_text(job->decoded)))) {
        keep(job, span->text);
        return;
    }
    buffer_add(job->out, parameter_name(parameter));
    buffer_put(job->out, '=');
    put_quoted(job, true);
    mci_drop_followers(table, parameter);
    job->changed = true;
}

/* Read what follows an opening quote or parenthesis. Returns true if that needed any work. */
static bool try_unclosed(struct job *job, mc_text text, struct findings *findings)
{
    const struct place place = {.context = IN_BARRED_PLACE, .quoted_pairs = true};

    mci_reader_start_trial(job->reader, findings);
    const bool changed =
        mci_read_text(job->reader, text_from(text, 1), place, buffer_clear(job->decoded));
    mci_reader_end_trial(job->reader);
    return changed;
}

static void put_unclosed(struct job *job, mc_text text)
{
    struct findings findings;

    if (job->purpose == FOR_PRINTING && text.data[0] == '(') {
        put_comment(job, text);
        return;
    }
    const bool changed = try_unclosed(job, text, &findings);

    /* Parsers differ on where such a token ends, so in a message it stays. */
    if (changed && job->purpose == FOR_A_MESSAGE) {
        if (findings_have(&findings, MC_HEADER_NOT_UTF8))
            reader_note(job->reader, MC_HEADER_NOT_UTF8);
        keep(job, text);
        return;
    }
    mci_reader_accept(job->reader, &findings);
    if (changed)
        put_quoted(job, false);
    else
        buffer_add(job->out, text);
}

static void put_span(void *state, const struct span *span)
{
    struct job *const job = state;

    switch (span->type) {
    case SPAN_TEXT:
        job->changed |=
            mci_read_text(job->reader, span->text, (struct place){.context = IN_TEXT}, job->out);
        break;
    case SPAN_PLAIN:
        job->changed |= mci_read_plain(job->reader, span->text, job->out);
        break;
    case SPAN_COMMENT:
        put_comment(job, span->text);
        break;
    case SPAN_NAME:
        put_name(job, span);
        break;
    case SPAN_PARAMETER:
        put_parameter(job, span);
        break;
    case SPAN_UNCLOSED:
        put_unclosed(job, span->text);
        break;
    case SPAN_ADDRESS:
    case SPAN_ID:
    case SPAN_FIXED:
        if (span->type == SPAN_ADDRESS || job->kind == KIND_PATH)
            mci_note_word_in_address(job->reader, span->text);
        put_fixed(job, span->text);
        break;
    }
}

bool mci_decode_spans(mc_decoder *decoder, enum field_kind kind, mc_text value,
                      enum purpose purpose, struct buffer *out)
{
    struct job job = {&decoder->reader, &decoder->decoded, out, kind, purpose, false, false};
    const size_t start = out->size;

    if (mci_walk(kind, purpose == FOR_PRINTING ? AS_MEANT : AS_WRITTEN, value,
                 &decoder->reader.parameters, &(struct visitor){put_span, &job}))
        reader_note(&decoder->reader, MC_HEADER_KEPT);
    /* With the rest converted, bytes that were kept could pass for UTF-8, and be other text. */
    if (job.keeps_raw_bytes && mci_is_utf8(text_from(buffer_text(out), start))) {
        out->size = start;
        buffer_add(out, value);
        return false;
    }
    return job.changed;
}
