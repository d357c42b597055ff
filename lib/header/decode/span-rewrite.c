#include "header/decode/span-rewrite.h"

#include "header/decode/charset-choice.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/text-reader.h"
#include "header/syntax/field-walk.h"

struct rewriter {
    struct reader *reader;
    struct buffer *decoded;
    struct buffer *out;
    enum field_kind kind;
    enum purpose purpose;
    bool changed;
};

/* Leave text that needed work as it came, since the work could change what a parser finds. */
static void keep(struct rewriter *rewriter, mc_text text)
{
    reader_note(rewriter->reader, MC_HEADER_KEPT);
    buffer_add(rewriter->out, text);
}

static void put_quoted(struct rewriter *rewriter, bool closed)
{
    buffer_put(rewriter->out, '"');
    mci_escape(buffer_text(rewriter->decoded), "\\\"", rewriter->out);
    if (closed)
        buffer_put(rewriter->out, '"');
}

static void put_fixed(struct rewriter *rewriter, mc_text text)
{
    struct reader *const reader = rewriter->reader;
    struct word word;

    if (reader->mode == READ_STRICTLY && may_hold_words(rewriter->kind) &&
        mci_word_find(text, 0, &word))
        reader_note(reader, MC_HEADER_BAD_WORD);
    if (rewriter->purpose == FOR_PRINTING) {
        rewriter->changed |= mci_read_plain(reader, text, rewriter->out);
        return;
    }
    if (!mci_is_utf8(text))
        reader_note(reader, MC_HEADER_NOT_UTF8);
    if (mci_plain_needs_work(reader, text))
        keep(rewriter, text);
    else
        buffer_add(rewriter->out, text);
}

static void put_comment_text(struct rewriter *rewriter, mc_text text)
{
    const struct place place = {.context = IN_COMMENT, .quoted_pairs = true};

    if (!mci_read_text(rewriter->reader, text, place, buffer_clear(rewriter->decoded))) {
        buffer_add(rewriter->out, text);
        return;
    }
    /* Many parsers of parameters know no comments, and would find a parameter in this one. */
    if (rewriter->purpose == FOR_A_MESSAGE && has_parameters(rewriter->kind) &&
        (mci_has_any(buffer_text(rewriter->decoded), ";\"") || mci_has_any(text, ";\""))) {
        keep(rewriter, text);
        return;
    }
    mci_escape(buffer_text(rewriter->decoded), "\\()", rewriter->out);
    rewriter->changed = true;
}

static void put_comment(struct rewriter *rewriter, mc_text comment)
{
    for (size_t i = 0; i < comment.size;) {
        const size_t end = mci_next_parenthesis(comment, i);

        if (end > i)
            put_comment_text(rewriter, text_slice(comment, i, end));
        if (end < comment.size)
            buffer_put(rewriter->out, comment.data[end]);
        i = end + 1;
    }
}

static void put_name(struct rewriter *rewriter, const struct span *name)
{
    if (!mci_read_name(rewriter->reader, name, buffer_clear(rewriter->decoded))) {
        buffer_add(rewriter->out, name->text);
        return;
    }
    /* A parser may take such a name for an address that lacks its comma. */
    if (rewriter->purpose == FOR_A_MESSAGE && name->like_address) {
        keep(rewriter, name->text);
        return;
    }
    const mc_text decoded = buffer_text(rewriter->decoded);
    mci_note_joined_name(rewriter->reader, rewriter->kind, name);
    if (name->role == NAME_ALONE || text_has(name->text, '"') || mci_has_any(decoded, SPECIALS) ||
        (name->role == NAME_OF_GROUP && trim(decoded).size == 0))
        put_quoted(rewriter, true);
    else
        buffer_add(rewriter->out, decoded);
    rewriter->changed = true;
}

static void put_parameter(struct rewriter *rewriter, const struct span *span)
{
    const struct parameters *const table = &rewriter->reader->parameters;
    const struct parameter *const parameter = span->parameter;

    const enum value_state state =
        parameter->leads && is_file_name(parameter_name(parameter))
            ? mci_parameter_value(rewriter->reader, parameter, buffer_clear(rewriter->decoded))
            : VALUE_AS_WRITTEN;

    if (state == VALUE_AS_WRITTEN || state == VALUE_STUCK) {
        put_fixed(rewriter, span->text);
        return;
    }
    if (rewriter->purpose == FOR_A_MESSAGE && (table->irregular || state == VALUE_OF_PLAIN_FORM ||
                                               ends_ambiguously(buffer_text(rewriter->decoded)))) {
        keep(rewriter, span->text);
        return;
    }
    buffer_add(rewriter->out, parameter_name(parameter));
    buffer_put(rewriter->out, '=');
    put_quoted(rewriter, true);
    mci_drop_followers(table, parameter);
    rewriter->changed = true;
}

static void put_unclosed(struct rewriter *rewriter, mc_text text)
{
    const struct place place = {.context = IN_BARRED_PLACE, .quoted_pairs = true};
    struct findings findings;

    if (rewriter->purpose == FOR_PRINTING && text.data[0] == '(') {
        put_comment(rewriter, text);
        return;
    }
    mci_reader_start_attempt(rewriter->reader, &findings);
    const bool changed =
        mci_read_text(rewriter->reader, text_from(text, 1), place, buffer_clear(rewriter->decoded));

    mci_reader_end_attempt(rewriter->reader);
    /* Parsers differ on where such a token ends, so in a message it stays. */
    if (changed && rewriter->purpose == FOR_A_MESSAGE) {
        if (findings_have(&findings, MC_HEADER_NOT_UTF8))
            reader_note(rewriter->reader, MC_HEADER_NOT_UTF8);
        keep(rewriter, text);
        return;
    }
    mci_reader_accept(rewriter->reader, &findings);
    if (changed)
        put_quoted(rewriter, false);
    else
        buffer_add(rewriter->out, text);
}

static void put_span(void *state, const struct span *span)
{
    struct rewriter *const rewriter = state;

    switch (span->type) {
    case SPAN_TEXT:
        rewriter->changed |= mci_read_text(rewriter->reader, span->text,
                                           (struct place){.context = IN_TEXT}, rewriter->out);
        break;
    case SPAN_PLAIN:
        rewriter->changed |= mci_read_plain(rewriter->reader, span->text, rewriter->out);
        break;
    case SPAN_COMMENT:
        put_comment(rewriter, span->text);
        break;
    case SPAN_NAME:
        put_name(rewriter, span);
        break;
    case SPAN_PARAMETER:
        put_parameter(rewriter, span);
        break;
    case SPAN_UNCLOSED:
        put_unclosed(rewriter, span->text);
        break;
    case SPAN_ADDRESS:
    case SPAN_ID:
    case SPAN_FIXED:
        if (span->type == SPAN_ADDRESS || rewriter->kind == KIND_PATH)
            mci_note_word_in_address(rewriter->reader, span->text);
        put_fixed(rewriter, span->text);
        break;
    }
}

bool mci_decode_spans(mc_decoder *decoder, enum field_kind kind, mc_text value,
                      enum purpose purpose, struct buffer *out)
{
    struct rewriter rewriter = {&decoder->reader, &decoder->decoded, out, kind, purpose, false};

    if (mci_walk(kind, purpose == FOR_PRINTING ? AS_MEANT : AS_WRITTEN, value,
                 &decoder->reader.parameters, &(struct visitor){put_span, &rewriter}))
        reader_note(&decoder->reader, MC_HEADER_KEPT);
    return rewriter.changed;
}
