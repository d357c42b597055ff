/* The header decoder: its settings, and values, fields and lines. Lists are in lists.c. */
#include "header/decode/decoder.h"

#include "charset/unicode.h"

#include <stdlib.h>

mc_status mc_decoder_new(mc_decoder **decoder, unsigned flags)
{
    *decoder = NULL;
    if (flags & ~(unsigned)(MC_STRICT | MC_UNFOLD))
        return MC_BAD_ARGUMENT;
    mc_decoder *const d = malloc(sizeof *d);
    if (!d)
        return MC_NO_MEMORY;
    mci_reader_init(&d->reader, flags & MC_STRICT ? READ_STRICTLY : READ_LENIENTLY);
    d->unfold = flags & MC_UNFOLD;
    d->output = (struct charset){.form = FORM_UNKNOWN};
    d->unfolded = d->converted = d->decoded = d->line = d->result = d->displayed = d->items =
        (struct buffer){.failed = &d->reader.failed};
    *decoder = d;
    return MC_OK;
}

void mc_decoder_free(mc_decoder *decoder)
{
    if (!decoder)
        return;
    mci_reader_free(&decoder->reader);
    mci_buffer_free(&decoder->unfolded);
    mci_buffer_free(&decoder->converted);
    mci_buffer_free(&decoder->decoded);
    mci_buffer_free(&decoder->line);
    mci_buffer_free(&decoder->result);
    mci_buffer_free(&decoder->displayed);
    mci_buffer_free(&decoder->items);
    free(decoder);
}

mc_status mc_decoder_set_fallback(mc_decoder *decoder, const char *charset)
{
    struct reader *const reader = &decoder->reader;
    return mci_charset_choose(&reader->converter, mc_string(charset), 0, &reader->fallback);
}

mc_status mc_decoder_set_charset(mc_decoder *decoder, const char *charset)
{
    return mci_charset_choose(&decoder->reader.converter, mc_string(charset), FOR_WRITING,
                              &decoder->output);
}

mc_status mc_decoder_set_content_type(mc_decoder *decoder, mc_text value)
{
    struct reader *const reader = &decoder->reader;
    struct charset named;

    reader->content_type.form = FORM_UNKNOWN;
    mc_status status = mci_decoder_begin(decoder, KIND_TYPE, &value);
    if (status != MC_OK)
        return status;
    mci_parameters_parse(&reader->parameters, value);
    const struct piece *const piece = mci_parameter_find(&reader->parameters, TEXT("charset"));
    if (piece)
        mci_parameter_value(reader, piece, &decoder->result);
    if (reader->failed)
        return MC_NO_MEMORY;
    status = mci_charset_choose(&reader->converter, trim(buffer_text(&decoder->result)), 0, &named);
    if (status == MC_OK)
        reader->content_type = named;
    return status == MC_NO_MEMORY ? status : MC_OK;
}

bool mc_decoder_found(const mc_decoder *decoder, mc_defect defect)
{
    return (size_t)defect < 64 && reader_found(&decoder->reader, defect);
}

const char *mc_decoder_label(const mc_decoder *decoder)
{
    return reader_found(&decoder->reader, MC_HEADER_UNKNOWN_CHARSET) ? decoder->reader.label : "";
}

static void reset(mc_decoder *decoder)
{
    decoder->reader.failed = false;
    decoder->reader.defects = 0;
    buffer_clear(&decoder->result);
    buffer_clear(&decoder->items);
}

/* Unfold a value in place, and give the text to take apart. */
static mc_text prepare(mc_decoder *decoder, enum field_kind kind, mc_text *value)
{
    *value = mci_unfold(*value, &decoder->unfolded);
    return mci_settle_raw(&decoder->reader, *value, kind != KIND_TEXT, &decoder->converted)
               ? buffer_text(&decoder->converted)
               : *value;
}

mc_status mci_decoder_begin(mc_decoder *decoder, enum field_kind kind, mc_text *value)
{
    reset(decoder);
    if (text_ends(*value, TEXT("\n")))
        value->size -= text_ends(*value, TEXT("\r\n")) ? 2 : 1;
    if (value->size > MC_FIELD_MAX)
        return MC_TOO_LONG;
    *value = prepare(decoder, kind, value);
    return MC_OK;
}

void mci_decoder_display(mc_decoder *decoder, size_t start)
{
    struct converter *const converter = &decoder->reader.converter;
    struct buffer *const out = &decoder->result;

    if (decoder->output.form == FORM_UNKNOWN || is_ascii(text_from(buffer_text(out), start)))
        return;
    buffer_add(buffer_clear(&decoder->displayed), text_from(buffer_text(out), start));
    out->size = start;

    const mc_text text = buffer_text(&decoder->displayed);
    for (size_t i = 0, end = 0; i < text.size; i = end) {
        const uint32_t c = mci_utf8_next(text, &end);

        if (c < 0x80) {
            buffer_put(out, (char)c);
        } else if (mci_charset_holds(converter, &decoder->output, text_slice(text, i, end))) {
            buffer_add(out, buffer_text(&converter->written));
        } else {
            buffer_put(out, '?');
            reader_note(&decoder->reader, MC_HEADER_UNPRINTABLE);
        }
    }
}

mc_status mci_decoder_end(mc_decoder *decoder, mc_text *result)
{
    mci_decoder_display(decoder, 0);
    if (decoder->reader.failed)
        return MC_NO_MEMORY;
    *result = buffer_text(&decoder->result);
    return MC_OK;
}

mc_status mc_decode_value(mc_decoder *decoder, mc_text name, mc_text value, mc_text *result)
{
    const enum field_kind kind = mci_field_kind(name);
    const mc_status status = mci_decoder_begin(decoder, kind, &value);

    if (status != MC_OK)
        return status;
    mci_rewrite(decoder, kind, value, FOR_PRINTING, buffer_clear(&decoder->line));
    buffer_add(&decoder->result, trim(buffer_text(&decoder->line)));
    return mci_decoder_end(decoder, result);
}

/*
 * Add a long line, folded only as RFC 5322 demands. No line is left blank, which would end the
 * header for some parsers, and no quoted pair is parted.
 */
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

/* Leave the field's new first line in `line`. False if it needs no work. */
static bool rewrite_field(mc_decoder *decoder, const struct field *field)
{
    mc_text raw = field->value;

    /* Most fields have nothing in them to look at. */
    if (!decoder->unfold && mci_is_printable_field(raw) && !text_holds(raw, TEXT("=?")) &&
        !text_has(raw, '*'))
        return false;
    const enum field_kind kind = mci_field_kind(field->name);
    const mc_text value = prepare(decoder, kind, &raw);
    const bool converted = value.data != raw.data;
    struct buffer *const line = buffer_clear(&decoder->line);

    buffer_add(line, field->head);
    if (converted && !mci_may_replace(decoder, kind, raw, value)) {
        reader_note(&decoder->reader, MC_HEADER_KEPT);
        buffer_add(line, raw);
        return decoder->unfold;
    }
    return mci_rewrite(decoder, kind, value, FOR_A_MESSAGE, line) || converted || decoder->unfold;
}

static mc_status decode_whole(mc_decoder *decoder, mc_text whole, bool named, mc_text *result)
{
    struct buffer *const out = &decoder->result;
    struct field field;
    const mc_status status = mci_split_field(whole, named, &field);

    reset(decoder);
    if (status != MC_OK)
        return status;
    if (!rewrite_field(decoder, &field)) {
        buffer_add(out, whole);
    } else {
        if (named && !decoder->unfold)
            add_folded(out, buffer_text(&decoder->line), field.head.size, field.fold);
        else
            buffer_add(out, buffer_text(&decoder->line));
        buffer_add(out, field.line_end);
    }
    return mci_decoder_end(decoder, result);
}

mc_status mc_decode_field(mc_decoder *decoder, mc_text field, mc_text *result)
{
    return decode_whole(decoder, field, true, result);
}

mc_status mc_decode_text(mc_decoder *decoder, mc_text text, mc_text *result)
{
    return decode_whole(decoder, text, false, result);
}
