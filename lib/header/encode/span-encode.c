#include "header/encode/span-encode.h"

#include "header/decode/rfc2231-value.h"
#include "header/decode/text-reader.h"
#include "header/encode/text-writer.h"
#include "header/encode/word-choice.h"
#include "header/syntax/field-walk.h"

static bool is_literal(const mc_encoder *encoder)
{
    return encoder->reader.mode == READ_LITERALLY;
}

/* Whether text has a run without blanks that leaves no room on a line for what is glued to it. */
static bool has_long_run(mc_text text)
{
    for (size_t i = 0, end; i < text.size; i = end) {
        end = skip_nonblanks(text, skip_blanks(text, i));
        if (end - i > LINE_MAX_BYTES - FOLD_WIDTH)
            return true;
    }
    return false;
}

static bool needs_work(const mc_encoder *encoder, mc_text text)
{
    return !mci_is_printable(text) || has_long_run(text) ||
           (is_literal(encoder) && mci_has_look_alike(text));
}

/* A quoted pair can hide the start of a word from the raw text, but not from a decoder. */
static bool needs_work_unquoted(mc_encoder *encoder, mc_text text)
{
    if (needs_work(encoder, text))
        return true;
    if (!is_literal(encoder) || !text_has(text, '\\'))
        return false;
    mci_resolve_pairs(text, buffer_clear(&encoder->token));
    return mci_has_look_alike(buffer_text(&encoder->token));
}

static void put_token(mc_encoder *encoder, mc_text token, mc_status refusal)
{
    if (!mci_is_printable(token))
        refuse(encoder, refusal);
    mci_fold_token(&encoder->folder, token, !is_literal(encoder) && mci_has_look_alike(token));
}

static void put_spacing(mc_encoder *encoder, mc_text blanks)
{
    mci_fold_gap(&encoder->folder, blanks.size > SPACING_MAX ? TEXT(" ") : blanks);
}

/* Copy text that may be folded at its blanks, though not at one that a backslash quotes. */
static void put_foldable(mc_encoder *encoder, mc_text text,
                         void (*put_gap)(struct folder *, mc_text))
{
    for (size_t i = 0; i < text.size;) {
        const size_t start = skip_blanks(text, i);

        put_gap(&encoder->folder, text_slice(text, i, start));
        for (i = start; i < text.size && !is_blank(text.data[i]);)
            i += text.data[i] == '\\' && i + 1 < text.size ? 2 : 1;
        put_token(encoder, text_slice(text, start, i), MC_NOT_ENCODABLE);
    }
}

static void put_plain(mc_encoder *encoder, mc_text text)
{
    if (is_space(text.data[0]) && mci_skip_cfws(text, 0) == text.size && !text_has(text, '(')) {
        put_spacing(encoder, text_has(text, '\r') ? TEXT(" ") : text);
        return;
    }
    put_foldable(encoder, text, mci_fold_gap);
    if (text.size == 1 && is_one_of(text.data[0], ",;:"))
        mci_fold_allow(&encoder->folder);
}

/* Addresses and the like may have white space around them, but none inside. */
static void put_whole(mc_encoder *encoder, mc_text text, mc_status refusal)
{
    if (text.data[0] == '<')
        mci_fold_allow(&encoder->folder);
    put_token(encoder, text, refusal);
    if (text.data[0] == '<')
        mci_fold_allow(&encoder->folder);
}

static void put_unstructured(mc_encoder *encoder, mc_text text)
{
    if (is_literal(encoder)) {
        mci_put_text(encoder, text, IN_TEXT, false);
        return;
    }
    /* A field that is only too long keeps its words as they are. */
    if (!needs_work(encoder, text)) {
        put_foldable(encoder, trim_end(text), mci_fold_gap);
        return;
    }
    const mc_text content = trim(text);
    mci_read_text(&encoder->reader, content, (struct place){.context = IN_TEXT},
                  buffer_clear(&encoder->decoded));
    put_spacing(encoder, text_slice(text, 0, skip_blanks(text, 0)));
    mci_put_text(encoder, buffer_text(&encoder->decoded), IN_TEXT, true);
}

static void put_comment(mc_encoder *encoder, mc_text comment)
{
    const struct place place = {.context = IN_COMMENT, .quoted_pairs = true};

    for (size_t i = 0; i < comment.size;) {
        const size_t end = mci_next_parenthesis(comment, i);
        mc_text text = text_slice(comment, i, end);
        const mc_text content = trim_end(text);

        /* Before an inner comment, blanks are spacing; the first of them may be a quoted one. */
        if (comment.data[end] == '(' && text.size - content.size > SPACING_MAX)
            text.size = content.size + (text_ends(content, TEXT("\\")) ? 2 : 1);
        if (needs_work_unquoted(encoder, text)) {
            mci_read_text(&encoder->reader, text, place, buffer_clear(&encoder->decoded));
            mci_put_text(encoder, buffer_text(&encoder->decoded), IN_COMMENT, false);
        } else {
            put_foldable(encoder, text, mci_fold_gap);
        }
        if (comment.data[end] == '(')
            mci_fold_allow(&encoder->folder);
        mci_fold_token(&encoder->folder, text_slice(comment, end, end + 1), false);
        if (comment.data[end] == ')')
            mci_fold_allow(&encoder->folder);
        i = end + 1;
    }
}

/* This name may be an address that is missing its comma. */
static bool may_hold_address(const struct span *name)
{
    return name->like_address && mci_has_any(name->text, " \t");
}

/* Mending a list may put quotes around encoded-words, where RFC 2047 allows none. */
static bool has_quoted_words(const mc_encoder *encoder, mc_text name)
{
    return encoder->is_mended && text_has(name, '"') && mci_has_look_alike(name);
}

static void put_name(mc_encoder *encoder, const struct span *name)
{
    mci_note_joined_name(&encoder->reader, encoder->kind, name);
    if (!needs_work_unquoted(encoder, name->text) && !has_quoted_words(encoder, name->text)) {
        put_foldable(encoder, name->text,
                     text_has(name->text, '"') ? mci_fold_weak_gap : mci_fold_gap);
        return;
    }
    /* Encoding would bury an address. */
    if (name->role == NAME_ALONE || name->role == NAME_OF_BARE_ADDRESS || may_hold_address(name))
        refuse(encoder, MC_LONE_NAME);
    mci_read_name(&encoder->reader, name, buffer_clear(&encoder->decoded));
    mci_put_text(encoder, buffer_text(&encoder->decoded), IN_PHRASE, true);
    encoder->folder.wants_gap = true; /* RFC 2047 5(3) */
}

/* A parameter needs room for the blank before it and a semicolon after it. */
static bool fits_a_line(mc_text parameter)
{
    return parameter.size + 2 <= LINE_MAX_BYTES;
}

static bool family_needs_work(mc_encoder *encoder, const struct parameter *parameter)
{
    const struct parameters *const table = &encoder->reader.parameters;
    const struct parameter *member;

    for (size_t i = 0; (member = mci_family_member(table, parameter, i)); i++)
        if (needs_work_unquoted(encoder, parameter_text(table, member)) ||
            !fits_a_line(parameter_text(table, member)))
            return true;
    return false;
}

/* RFC 2047 forbids this form, but older Outlook reads no other. */
static void put_quoted_words(mc_encoder *encoder, mc_text name, mc_text value)
{
    struct buffer *const start = buffer_clear(&encoder->token);

    buffer_add(start, name);
    buffer_add(start, TEXT("=\""));
    mci_fold_token(&encoder->folder, buffer_text(start), false);
    mci_put_words(encoder, value, IN_BARRED_PLACE, sizeof "\";" - 1);
    mci_fold_token(&encoder->folder, TEXT("\""), false);
}

/* Some mail readers keep a fold that is inside a value. Between encoded-words, none does. */
static void copy_parameter(mc_encoder *encoder, mc_text text)
{
    if (fits_a_line(text) && !mci_has_look_alike(text))
        put_token(encoder, text, MC_NOT_ENCODABLE);
    else
        put_foldable(encoder, text, mci_fold_weak_gap);
}

/* A body's charset is named by the value's own bytes, which decoding it may have changed. */
static bool is_own_bytes(mc_encoder *encoder, const struct parameter *parameter, mc_text value)
{
    mci_parameter_bytes(&encoder->reader, parameter, buffer_clear(&encoder->bytes));
    return text_equal(buffer_text(&encoder->bytes), value);
}

static void put_parameter(mc_encoder *encoder, const struct span *span)
{
    const struct parameters *const table = &encoder->reader.parameters;
    const struct parameter *const parameter = span->parameter;
    const mc_text name = parameter_name(parameter);

    if (is_named(name, TEXT("boundary"))) {
        put_token(encoder, span->text, MC_NOT_ENCODABLE);
        return;
    }
    if (!parameter->leads || !family_needs_work(encoder, parameter)) {
        copy_parameter(encoder, span->text);
        return;
    }
    const enum value_state state =
        mci_parameter_value(&encoder->reader, parameter, buffer_clear(&encoder->decoded));
    const mc_text value = buffer_text(&encoder->decoded);
    if (table->unclosed || !mci_is_printable(name) || mci_has_any(name, "*'%)"))
        refuse(encoder, MC_NOT_ENCODABLE);
    /* A charset ends at its closing quote, so without quotes it would take in what follows. */
    if (table->broken && is_boundary_or_charset(name))
        refuse(encoder, MC_NOT_ENCODABLE);
    if (is_boundary_or_charset(name) && !is_own_bytes(encoder, parameter, value))
        refuse(encoder, MC_NOT_ENCODABLE);
    /* Encoded again, the label and escapes of a value that cannot be read would become its text. */
    if (text_has(value, WORD_OPEN) || state == VALUE_STUCK)
        refuse(encoder, MC_BAD_WORD);
    if (!can_go_on(encoder))
        return;
    mci_drop_followers(table, parameter);
    mci_fold_separate(&encoder->folder);
    if ((encoder->flags & MC_COMPAT) && encoder->kind == KIND_TYPE && is_named(name, TEXT("name")))
        put_quoted_words(encoder, name, value);
    else
        mci_put_sections(encoder, name, value, parameter->value_end < table->text.size);
}

static void put_span(void *state, const struct span *span)
{
    mc_encoder *const encoder = state;

    if (!can_go_on(encoder))
        return;
    switch (span->type) {
    case SPAN_TEXT:
        put_unstructured(encoder, span->text);
        break;
    case SPAN_PLAIN:
        put_plain(encoder, span->text);
        break;
    case SPAN_COMMENT:
        put_comment(encoder, span->text);
        break;
    case SPAN_NAME:
        put_name(encoder, span);
        break;
    case SPAN_ADDRESS:
        put_whole(encoder, span->text, MC_BAD_ADDRESS);
        break;
    case SPAN_ID:
    case SPAN_FIXED:
        put_whole(encoder, span->text,
                  encoder->kind == KIND_PATH || encoder->kind == KIND_RECIPIENT ? MC_BAD_ADDRESS
                                                                                : MC_NOT_ENCODABLE);
        break;
    case SPAN_PARAMETER:
        put_parameter(encoder, span);
        break;
    case SPAN_UNCLOSED:
        put_foldable(encoder, span->text, mci_fold_weak_gap);
        break;
    }
}

void mci_encode_spans(mc_encoder *encoder, mc_text value)
{
    if (encoder->kind != KIND_TEXT)
        value = trim_end_of(value, SPACES);
    mci_walk(encoder->kind, AS_MEANT, value, &encoder->reader.parameters,
             &(struct visitor){put_span, encoder});
}
