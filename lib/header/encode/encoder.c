/* This file is the public interface of the header encoder. It converts a value, field or line to
 * UTF-8, and has span-encode.c write it in the first output charset that holds it. */
#include "header/decode/charset-choice.h"
#include "header/decode/rewrite-check.h"
#include "header/decode/structure-check.h"
#include "header/encode/span-encode.h"
#include "header/encode/typed-addresses.h"
#include "header/encode/word-choice.h"

#include <stdlib.h>

enum { SUBJECT_ROOM = sizeof "Subject: " - 1 };

mc_status mc_encoder_new(mc_encoder **encoder, unsigned flags)
{
    *encoder = NULL;
    if ((flags & ~(unsigned)(MC_CRLF | MC_Q | MC_B | MC_COMPAT)) ||
        ((flags & MC_Q) && (flags & MC_B)))
        return MC_BAD_ARGUMENT;
    mc_encoder *const e = malloc(sizeof *e);
    if (!e)
        return MC_NO_MEMORY;
    mci_reader_init(&e->reader, READ_LITERALLY);
    e->flags = flags;
    e->input = mci_utf8;
    e->charsets = e->unfolded = e->converted = e->mended = e->decoded = e->bytes = e->token =
        e->result = (struct buffer){.failed = &e->reader.failed};
    e->checker = NULL;
    *encoder = e;
    return MC_OK;
}

void mc_encoder_free(mc_encoder *encoder)
{
    if (!encoder)
        return;
    mci_reader_free(&encoder->reader);
    mci_buffer_free(&encoder->charsets);
    mci_buffer_free(&encoder->unfolded);
    mci_buffer_free(&encoder->converted);
    mci_buffer_free(&encoder->mended);
    mci_buffer_free(&encoder->decoded);
    mci_buffer_free(&encoder->bytes);
    mci_buffer_free(&encoder->token);
    mci_buffer_free(&encoder->result);
    mc_decoder_free(encoder->checker);
    free(encoder);
}

mc_status mc_encoder_add_charset(mc_encoder *encoder, const char *charset)
{
    struct charset chosen;
    const mc_status status = mci_charset_choose(&encoder->reader.converter, mc_string(charset),
                                                FOR_WRITING | ALLOW_ISO_2022, &chosen);

    if (status != MC_OK)
        return status;
    /* An alias that only iconv knows may not be a legal token of RFC 2047. */
    if (mci_has_any(mc_string(chosen.name), ".:"))
        return MC_UNKNOWN_CHARSET;
    buffer_push(&encoder->charsets, &chosen, sizeof chosen);
    return encoder->reader.failed ? MC_NO_MEMORY : MC_OK;
}

mc_status mc_encoder_set_input_charset(mc_encoder *encoder, const char *charset)
{
    return mci_charset_choose(&encoder->reader.converter, mc_string(charset), ALLOW_ISO_2022,
                              &encoder->input);
}

bool mc_encoder_found(const mc_encoder *encoder, mc_defect defect)
{
    return reader_found(&encoder->reader, defect);
}

static void begin(mc_encoder *encoder, mc_text name, enum reader_mode mode)
{
    encoder->kind = mci_field_kind(name);
    encoder->is_of_recipients = mci_names_recipients(name);
    encoder->may_be_empty = is_named(name, TEXT("bcc")) || is_named(name, TEXT("resent-bcc"));
    encoder->is_mended = false;
    encoder->reader.mode = mode;
    reader_reset(&encoder->reader);
    encoder->status = MC_OK;
    buffer_clear(&encoder->result);
}

static mc_status end(mc_encoder *encoder, mc_text last, mc_text *result)
{
    buffer_add(&encoder->result, last);
    if (reader_status(&encoder->reader) != MC_OK)
        return reader_status(&encoder->reader);
    if (encoder->status == MC_OK)
        *result = buffer_text(&encoder->result);
    return encoder->status;
}

static mc_text to_utf8(mc_encoder *encoder, mc_text value)
{
    if (mci_charset_read(&encoder->reader.converter, &encoder->input, value,
                         buffer_clear(&encoder->converted)) != READ_EXACTLY)
        refuse(encoder, MC_INVALID_INPUT);
    return buffer_text(&encoder->converted);
}

/* Read a field as a decoder would, if that needs no guess: ISO-2022-JP by its escapes, and other
 * text that is not UTF-8 by the header's Content-Type. */
static mc_text field_to_utf8(mc_encoder *encoder, mc_text value)
{
    struct reader *const reader = &encoder->reader;
    struct buffer *const converted = &encoder->converted;

    if (encoder->input.form != FORM_UTF8)
        return to_utf8(encoder, value);
    const bool is_jis = mci_settle_raw(reader, value, encoder->kind != KIND_TEXT, converted);
    const bool is_labelled = reader->raw.ground == BY_STATEMENT;

    reader->raw.ground = BY_ITS_BYTES;
    if (!is_jis && !is_labelled)
        return to_utf8(encoder, value);
    if (is_labelled)
        mci_charset_read(&reader->converter, &reader->content_type, value, buffer_clear(converted));
    if (!mci_same_labels(reader, encoder->kind, value, buffer_text(converted)))
        refuse(encoder, MC_NOT_ENCODABLE);
    return buffer_text(converted);
}

/* Read the field in encoder->result again, and find whether it says what a value did. Encoding
 * hides specials, which may change how a damaged value is read. */
static mc_status read_back(mc_encoder *encoder, mc_text name, mc_text value, bool *is_alike)
{
    const struct rewritten rewritten = {name, value, buffer_text(&encoder->result),
                                        encoder->charset->form,
                                        encoder->reader.mode == READ_LITERALLY};
    const mc_status status = mci_need_checker(&encoder->checker);

    return status == MC_OK ? mci_compare_readings(encoder->checker, &rewritten, is_alike) : status;
}

/* For a call that has no old field to give instead, a field that reads otherwise is an error. */
static mc_status require_alike(mc_encoder *encoder, mc_text name, mc_text value, mc_text *result)
{
    bool is_alike = false;

    /* Each such call has a limit on charsets of its own. */
    if (encoder->checker && !encoder->reader.converter.follows_messages)
        mc_decoder_start_message(encoder->checker);
    const mc_status status = read_back(encoder, name, value, &is_alike);

    if (status != MC_OK || !is_alike)
        return status != MC_OK ? status : MC_NOT_ENCODABLE;
    *result = buffer_text(&encoder->result);
    return MC_OK;
}

/* The outcome is in encoder->status. */
static void encode_in(mc_encoder *encoder, const struct charset *charset, const struct field *field)
{
    encoder->status = MC_OK;
    encoder->charset = charset;
    encoder->follows_cut_base64 = false;
    encoder->folder = (struct folder){.out = buffer_clear(&encoder->result),
                                      .line_end = field->fold,
                                      .indent = field->head.size ? 0 : SUBJECT_ROOM,
                                      .overlong = field->head.size > LINE_MAX_BYTES};
    buffer_add(&encoder->result, field->head);
    mci_fold_allow(&encoder->folder);
    mci_encode_spans(encoder, field->value);
    can_go_on(encoder);
}

/* Write the field in each charset in turn, until one holds it. Its value is unfolded UTF-8. */
static mc_status encode(mc_encoder *encoder, const struct field *field, mc_text *result)
{
    const size_t count = encoder->charsets.size / sizeof(struct charset);
    const struct charset *const charsets = count ? (void *)encoder->charsets.data : &mci_utf8;

    if (encoder->status != MC_OK)
        return end(encoder, TEXT(""), result);
    encode_in(encoder, &charsets[0], field);
    for (size_t i = 1; i < count && encoder->status == MC_NO_CHARSET; i++)
        encode_in(encoder, &charsets[i], field);
    return end(encoder, field->line_end, result);
}

/* Add a value after a blank, trimmed. A line break becomes a blank. In a list of addresses it may
 * part two, so there it stays, as one LF with no white space around it. */
static void flatten(mc_text value, bool is_list, struct buffer *out)
{
    const char *const white = " \t\r\n";
    const mc_text text = trim_end_of(text_from(value, skip_any(value, 0, white)), white);

    if (text.size)
        buffer_put(out, ' ');
    for (size_t start = 0; start < text.size;) {
        const size_t end = skip_until(text, start, "\r\n");
        const mc_text line = text_slice(text, start, end);

        buffer_add(out, is_list ? trim_end(line) : line);
        if (end < text.size)
            buffer_put(out, is_list ? '\n' : ' ');
        if (is_list)
            start = skip_any(text, end, white);
        else
            start = end + (text_starts(text_from(text, end), CRLF) ? CRLF.size : 1);
    }
}

mc_status mc_encode_value(mc_encoder *encoder, mc_text name, mc_text value, mc_text *result)
{
    const mc_text line_end = encoder->flags & MC_CRLF ? CRLF : LF;
    struct buffer *const line = buffer_clear(&encoder->unfolded);

    if (!is_field_name(name) || name.size >= LINE_MAX_BYTES)
        return MC_BAD_ARGUMENT;
    if (value.size > MC_FIELD_MAX)
        return MC_TOO_LONG;
    begin(encoder, name, READ_LITERALLY);
    buffer_add(line, name);
    buffer_put(line, ':');
    const size_t head_size = line->size;
    flatten(to_utf8(encoder, value), has_addresses(encoder->kind), line);

    const mc_text text = buffer_text(line);
    struct field field = {name, text_slice(text, 0, head_size), text_from(text, head_size),
                          line_end, line_end};

    if (has_addresses(encoder->kind)) {
        mci_mend_typed_addresses(encoder, field.value, buffer_clear(&encoder->mended));
        field.value = buffer_text(&encoder->mended);
    }
    const mc_status status = encode(encoder, &field, &(mc_text){0});

    return status == MC_OK ? require_alike(encoder, name, field.value, result) : status;
}

static bool needs_encoding(mc_text field)
{
    return !mci_is_printable_field(field) || mci_has_long_line(field, 0);
}

/* Mend the addresses of a draft's field, whose value is unfolded UTF-8, if they need it. */
static void mend_field(mc_encoder *encoder, struct field *field)
{
    struct buffer *const out = buffer_clear(&encoder->mended);

    /* A blank before the colon is obsolete too, and ends the header for Python. */
    buffer_add(out, field->name);
    buffer_put(out, ':');
    const size_t head_size = out->size;

    mci_mend_typed_addresses(encoder, field->value, out);
    const mc_text text = buffer_text(out), value = text_from(text, head_size);

    encoder->is_mended =
        head_size != field->head.size || !text_equal(trim(value), trim(field->value));
    if (encoder->is_mended) {
        field->head = text_slice(text, 0, head_size);
        field->value = value;
    }
}

enum source { OF_TEXT, OF_MAIL, TYPED_IN_DRAFT };

static mc_status encode_whole(mc_encoder *encoder, mc_text whole, enum source source,
                              mc_text *result)
{
    const bool named = source != OF_TEXT;
    struct field field;
    const mc_status status = mci_split_field(whole, named, &field);

    if (status != MC_OK)
        return status;
    begin(encoder, field.name, named ? READ_FAITHFULLY : READ_LITERALLY);
    const bool is_fit = mci_is_printable_field(field.value) &&
                        (named || !mci_has_look_alike(field.value)) &&
                        !mci_has_long_line(whole, named ? 0 : SUBJECT_ROOM);

    if (is_fit && source != TYPED_IN_DRAFT)
        return end(encoder, whole, result);
    field.value =
        mci_unfold_words(&encoder->reader, encoder->kind, field.value, &encoder->unfolded);
    field.value = named ? field_to_utf8(encoder, field.value) : to_utf8(encoder, field.value);
    if (source == TYPED_IN_DRAFT)
        mend_field(encoder, &field);
    if (is_fit && !encoder->is_mended)
        return end(encoder, whole, result);
    /* If its type is a word, the value could come out as all words, which is read otherwise. */
    if (has_parameters(encoder->kind) && !mci_is_printable(field.value) &&
        mci_word_starts(field.value, skip_blanks(field.value, 0)))
        refuse(encoder, MC_NOT_ENCODABLE);
    return encode(encoder, &field, result);
}

/* The value that the new field must read as. No mail reader knows the input's charset or mends a
 * list, so those are compared as they were meant. */
static mc_text meant_value(const mc_encoder *encoder, mc_text name, mc_text value)
{
    if (encoder->is_mended)
        return text_from(buffer_text(&encoder->mended), name.size + strlen(":"));
    return encoder->input.form == FORM_UTF8 ? value : buffer_text(&encoder->converted);
}

mc_status mc_encode_field(mc_encoder *encoder, mc_text field, mc_text *result)
{
    struct field old;
    mc_text encoded = field;
    mc_status status = mci_split_field(field, true, &old);

    if (status == MC_OK)
        status = encode_whole(encoder, field, OF_MAIL, &encoded);
    if (status != MC_OK)
        return status;
    if (!text_equal(encoded, field))
        return require_alike(encoder, old.name, meant_value(encoder, old.name, old.value), result);
    *result = encoded;
    return MC_OK;
}

mc_status mc_encode_text(mc_encoder *encoder, mc_text text, mc_text *result)
{
    return encode_whole(encoder, text, OF_TEXT, result);
}

/* ---- The events of a parser ---- */

/* Encode a field, and read it again. If it reads as the old one did, it is the result. */
static mc_status encode_checked(mc_encoder *encoder, const mc_event *event, enum source source,
                                mc_text *result)
{
    mc_status status = mci_need_checker(&encoder->checker);
    mc_text field = event->bytes;
    bool is_alike = false;

    if (status == MC_OK)
        status = mc_decoder_set_content_type(encoder->checker, event->content_type);
    if (status != MC_OK)
        return status;
    encoder->reader.content_type = encoder->checker->reader.content_type;
    status = encode_whole(encoder, event->bytes, source, &field);
    encoder->reader.content_type.form = FORM_UNKNOWN;
    if (status != MC_OK || text_equal(field, event->bytes))
        return status;
    status =
        read_back(encoder, event->name, meant_value(encoder, event->name, event->value), &is_alike);
    if (is_alike)
        *result = field;
    else if (status == MC_OK)
        note_refusal(&encoder->reader, MC_HEADER_READS_OTHERWISE);
    return status;
}

/* An ASCII value with no @, such as cron's "From: Cron Daemon", is left to the mail server. */
static bool has_typed_addresses(const mc_event *event)
{
    return event->part && event->part->is_draft && has_addresses(mci_field_kind(event->name)) &&
           (text_has(event->value, '@') || !is_ascii(event->value));
}

mc_status mc_encode_event(mc_encoder *encoder, const mc_event *event, mc_text *result)
{
    mc_defect reason;

    mci_follow_event(&encoder->reader, encoder->checker, event);
    reader_reset(&encoder->reader);
    if (!start_event(event, result))
        return MC_OK;
    const bool is_typed = has_typed_addresses(event);

    if (!is_typed &&
        ((event->is_plain && result->size <= LINE_MAX_BYTES) || !needs_encoding(event->bytes)))
        return MC_OK;
    if (mci_must_stay(event, &reason)) {
        note_refusal(&encoder->reader, reason);
        return MC_OK;
    }
    const mc_status status =
        encode_checked(encoder, event, is_typed ? TYPED_IN_DRAFT : OF_MAIL, result);

    if (status != MC_OK)
        reader_note(&encoder->reader, MC_HEADER_KEPT);
    return status;
}
