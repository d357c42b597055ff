/* This file has the decoder's calls that return one text: a value, a date, a parameter, or a whole
 * field, line or event that is to be written back. */
#include "header/decode/decoder.h"
#include "header/decode/rewrite-check.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/span-rewrite.h"
#include "header/decode/structure-check.h"
#include "header/syntax/dates.h"
#include "header/syntax/file-names.h"
#include "header/syntax/mime-tokens.h"

/* ---- Values, fields and lines ---- */

mc_status mc_decode_value(mc_decoder *decoder, mc_text name, mc_text value, mc_text *result)
{
    if (value.size && value.size <= MC_FIELD_MAX && mci_is_plain_field(value)) {
        mci_decoder_reset(decoder);
        buffer_add(&decoder->result, trim(mci_unfold(without_line_end(value), &decoder->unfolded)));
        return mci_decoder_end(decoder, result);
    }
    const enum field_kind kind = mci_field_kind(name);
    const mc_status status = mci_decoder_begin(decoder, kind, &value);

    if (status != MC_OK)
        return status;
    mci_decode_spans(decoder, kind, value, FOR_PRINTING, buffer_clear(&decoder->line));
    buffer_add(&decoder->result, trim(buffer_text(&decoder->line)));
    return mci_decoder_end(decoder, result);
}

mc_status mc_decode_date(mc_decoder *decoder, mc_text value, mc_text *result)
{
    mci_decoder_reset(decoder);
    if (value.size > MC_FIELD_MAX + 2)
        return MC_TOO_LONG;
    const enum date_reading reading =
        mci_add_utc_date(mci_unfold(value, &decoder->unfolded), &decoder->result);

    if (reading == NO_DATE)
        return decoder->reader.failed ? MC_NO_MEMORY : MC_ABSENT;
    if (reading == DATE_IN_UNKNOWN_ZONE)
        reader_note(&decoder->reader, MC_HEADER_UNKNOWN_ZONE);
    return mci_decoder_end(decoder, result);
}

/* Add a long line, folded only as RFC 5322 demands. No line is left blank, which would end the
 * header for some parsers, and no quoted pair is parted. */
static void add_folded(struct buffer *out, mc_text line, size_t head_size, mc_text fold)
{
    const size_t last = trim_end(line).size;
    size_t start = 0, blank = 0;
    bool has_text = true;

    for (size_t i = head_size; i < line.size && line.size - start > LINE_MAX_BYTES; i++) {
        if (!is_blank(line.data[i]))
            has_text = true;
        else if (has_text && i < last && !is_one_of(line.data[i - 1], "\\\r"))
            blank = i;
        if (i - start >= LINE_MAX_BYTES && blank > start) {
            buffer_add(out, text_slice(line, start, blank));
            buffer_add(out, fold);
            start = blank;
            has_text = skip_blanks(text_slice(line, 0, i + 1), start) <= i;
        }
    }
    buffer_add(out, text_from(line, start));
}

/* Whether decoding has left a value's addresses as they were, and its type in the open. */
static bool keeps_structure(struct reader *reader, enum field_kind kind, mc_text before,
                            mc_text after)
{
    return has_addresses(kind) ? mci_same_structure(reader, kind, before, after)
                               : !mci_is_wholly_encoded(reader, kind, after);
}

/* An event's field is read back afterwards. A field that comes alone has no such check. */
enum checking { READ_BACK_LATER, CHECK_STRUCTURE };

/* Leave the field's new first line in `line`. Returns false if it needs no work. */
static bool rewrite_field(mc_decoder *decoder, const struct field *field, enum checking checking)
{
    struct reader *const reader = &decoder->reader;
    mc_text raw = field->value;

    /* Most fields have nothing in them to look at. */
    if (!decoder->unfold && mci_is_plain_field(raw))
        return false;
    const enum field_kind kind = mci_field_kind(field->name);
    const mc_text value = mci_decoder_prepare(decoder, kind, &raw);
    const bool converted = value.data != raw.data;
    struct buffer *const line = buffer_clear(&decoder->line);

    buffer_add(line, field->head);
    if (!mci_is_wholly_encoded(reader, kind, value) &&
        (!converted || mci_may_replace(reader, kind, raw, value))) {
        const bool changed = mci_decode_spans(decoder, kind, value, FOR_A_MESSAGE, line);

        if (!changed || reader->failed || checking == READ_BACK_LATER ||
            keeps_structure(reader, kind, value, text_from(buffer_text(line), field->head.size)))
            return changed || converted || decoder->unfold;
        line->size = field->head.size;
    }
    reader_note(reader, MC_HEADER_KEPT);
    buffer_add(line, raw);
    return decoder->unfold;
}

/* Leave the field or line in decoder->result, as UTF-8. */
static mc_status decode_whole(mc_decoder *decoder, mc_text whole, bool named,
                              enum checking checking)
{
    struct buffer *const out = &decoder->result;
    struct field field;
    const mc_status status = mci_split_field(whole, named, &field);

    mci_decoder_reset(decoder);
    if (status != MC_OK)
        return status;
    if (!rewrite_field(decoder, &field, checking)) {
        buffer_add(out, whole);
    } else {
        if (named && !decoder->unfold)
            add_folded(out, buffer_text(&decoder->line), field.head.size, field.fold);
        else
            buffer_add(out, buffer_text(&decoder->line));
        buffer_add(out, field.line_end);
    }
    return reader_status(&decoder->reader);
}

mc_status mc_decode_field(mc_decoder *decoder, mc_text field, mc_text *result)
{
    const mc_status status = decode_whole(decoder, field, true, CHECK_STRUCTURE);

    return status == MC_OK ? mci_decoder_end(decoder, result) : status;
}

mc_status mc_decode_text(mc_decoder *decoder, mc_text text, mc_text *result)
{
    const mc_status status = decode_whole(decoder, text, false, CHECK_STRUCTURE);

    return status == MC_OK ? mci_decoder_end(decoder, result) : status;
}

/* ---- The events of a parser ---- */

/* The checker is a second decoder with the same settings for reading. */
static mc_status prepare_checker(mc_decoder *decoder)
{
    if (mci_need_checker(&decoder->checker) != MC_OK)
        return MC_NO_MEMORY;
    struct reader *const reader = &decoder->checker->reader;

    reader->mode = decoder->reader.mode;
    reader->reads_logs = decoder->reader.reads_logs;
    reader->fallback = decoder->reader.fallback;
    reader->content_type = decoder->reader.content_type;
    return MC_OK;
}

static size_t count_replacements(mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; (i = mci_search(text, i, REPLACEMENT)) < text.size; i++)
        count++;
    return count;
}

/* Returns true, with the reason, if the field in decoder->result has text that its sender may not
 * have written. Once that was stored, nothing could bring the true bytes back. */
static bool is_inexact(const mc_decoder *decoder, const mc_event *event, mc_defect *reason)
{
    const struct reader *const reader = &decoder->reader;
    const size_t count = count_replacements(buffer_text(&decoder->result));
    const bool has_replaced =
        reader_found(reader, MC_HEADER_INVALID_BYTES) || reader_found(reader, MC_HEADER_CONTROL);

    if (reader->found.has_guess)
        *reason = MC_HEADER_NEEDS_GUESS;
    else if (count && (has_replaced || count > count_replacements(event->bytes)))
        *reason = MC_HEADER_NEEDS_REPLACEMENT;
    else
        return false;
    return true;
}

/* Put the field in decoder->result on one line, with nothing decoded. */
static void unfold_only(mc_decoder *decoder, const mc_event *event)
{
    const mc_text head = text_slice(event->bytes, 0, event->bytes.size - event->value.size);

    buffer_add(buffer_clear(&decoder->result), head);
    buffer_add(&decoder->result,
               mci_unfold_words(&decoder->reader, mci_field_kind(event->name),
                                without_line_end(event->value), &decoder->unfolded));
    buffer_add(&decoder->result, line_end_of(event->value));
}

/* Whether the field in decoder->result, read again, says what the event's did. */
static bool reads_as_before(mc_decoder *decoder, const mc_event *event)
{
    const struct rewritten new = {event->name, event->value, buffer_text(&decoder->result),
                                  FORM_UTF8, false};
    bool is_alike = false;

    if (prepare_checker(decoder) != MC_OK ||
        mci_compare_readings(decoder->checker, &new, &is_alike) == MC_NO_MEMORY)
        decoder->reader.failed = true;
    return is_alike;
}

/* Returns true, with the reason, if the field in decoder->result will not do. */
static bool is_unfit(mc_decoder *decoder, const mc_event *event, mc_defect *reason)
{
    const mc_text field = buffer_text(&decoder->result);
    const bool is_alike = reads_as_before(decoder, event);
    mc_text twice = field;

    if (decoder->reader.failed)
        return true;
    /* UTF-8 with no sign of a word or of RFC 2231 is left alone, unless a part of it was kept. */
    const bool may_decode_again = mci_has_any(field, "?*") || !mci_is_utf8(field) ||
                                  reader_found(&decoder->reader, MC_HEADER_KEPT);
    const mc_status status =
        may_decode_again ? mc_decode_field(decoder->checker, field, &twice) : MC_OK;

    if (status == MC_NO_MEMORY)
        decoder->reader.failed = true;
    else if (status == MC_OK && !text_equal(twice, field))
        *reason = MC_HEADER_DECODES_AGAIN;
    else if (!is_alike)
        *reason = MC_HEADER_READS_OTHERWISE;
    else if (reader_found(&decoder->reader, MC_HEADER_FALSE_JIS))
        *reason = MC_HEADER_FALSE_JIS;
    else if (!decoder->unfold && mci_has_long_line(field, 0) && !mci_has_long_line(event->bytes, 0))
        *reason = MC_HEADER_LONG_LINE;
    else
        return false;
    return true;
}

mc_status mc_decode_event(mc_decoder *decoder, const mc_event *event, mc_text *result)
{
    struct reader *const reader = &decoder->reader;
    mc_defect reason = MC_HEADER_KEPT;

    mci_follow_event(reader, decoder->checker, event);
    mci_decoder_reset(decoder);
    if (!start_event(event, result) || (event->is_plain && !decoder->unfold))
        return MC_OK;
    mc_status status = mc_decoder_set_content_type(decoder, event->content_type);

    if (status == MC_OK)
        status =
            decode_whole(decoder, event->bytes, event->kind == MC_EVENT_FIELD, READ_BACK_LATER);
    if (status != MC_OK)
        return status;
    const bool is_changed = !text_equal(buffer_text(&decoder->result), event->bytes);

    if (mci_must_stay(event, &reason)) {
        /* The field stays as it came, so the defects that decoding found are not reported. */
        reader_reset(reader);
        if (is_changed)
            note_refusal(reader, reason);
        return MC_OK;
    }
    if (!is_changed)
        return MC_OK;
    if (is_inexact(decoder, event, &reason)) {
        note_refusal(reader, reason);
        if (!decoder->unfold)
            return MC_OK;
        unfold_only(decoder, event);
        if (!reads_as_before(decoder, event))
            return reader_status(reader);
    } else if (!event->is_plain && is_unfit(decoder, event, &reason)) {
        /* A plain field needs no check: it has only been unfolded, as every mail reader does. */
        note_refusal(reader, reason);
        return reader_status(reader);
    }
    if (!reader->failed)
        *result = buffer_text(&decoder->result);
    return reader_status(reader);
}

/* ---- Parameters ---- */

/* Leave the value, as UTF-8, in decoder->decoded. */
static mc_status find_parameter(mc_decoder *decoder, mc_text value, mc_text parameter)
{
    struct reader *const reader = &decoder->reader;
    const mc_status status = mci_decoder_begin(decoder, KIND_TYPE, &value);

    if (status != MC_OK)
        return status;
    mci_parameters_parse(&reader->parameters, value);
    const struct parameter *const found = mci_parameter_find(&reader->parameters, parameter);
    const bool given = found && mci_is_given(reader, found);

    if (given)
        mci_parameter_value(reader, found, buffer_clear(&decoder->decoded));
    if (reader_status(reader) != MC_OK)
        return reader_status(reader);
    return given ? MC_OK : MC_ABSENT;
}

static mc_status answer(mc_decoder *decoder, mc_text text, mc_text *result)
{
    buffer_add(&decoder->result, text);
    return mci_decoder_end(decoder, result);
}

mc_status mc_decode_parameter(mc_decoder *decoder, mc_text value, mc_text parameter,
                              mc_text *result)
{
    const mc_status status = find_parameter(decoder, value, parameter);

    return status == MC_OK ? answer(decoder, buffer_text(&decoder->decoded), result) : status;
}

mc_status mc_decode_bare_parameter(mc_decoder *decoder, mc_text value, mc_text parameter,
                                   mc_text *result)
{
    const mc_status status = find_parameter(decoder, value, parameter);

    if (status != MC_OK)
        return status;
    mc_text text = buffer_text(&decoder->decoded);

    if (is_file_name(parameter))
        text = mci_safe_file_name(&decoder->decoded);
    else if (is_named(parameter, TEXT("charset")))
        text = mci_charset_token(text);
    else
        return answer(decoder, text, result);
    return text.size ? answer(decoder, text, result) : MC_ABSENT;
}
