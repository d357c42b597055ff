#include "header/decode/decoder.h"

#include "header/decode/charset-choice.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/structure-check.h"
#include "header/decode/text-reader.h"
#include "header/syntax/mime-tokens.h"

#include <stdlib.h>

mc_status mc_decoder_new(mc_decoder **decoder, unsigned flags)
{
    *decoder = NULL;
    if (flags & ~(unsigned)(MC_STRICT | MC_UNFOLD | MC_LOG))
        return MC_BAD_ARGUMENT;
    mc_decoder *const d = malloc(sizeof *d);
    if (!d)
        return MC_NO_MEMORY;
    mci_reader_init(&d->reader, flags & MC_STRICT ? READ_STRICTLY : READ_LENIENTLY);
    d->reader.reads_logs = flags & MC_LOG;
    d->unfold = flags & MC_UNFOLD;
    d->output = (struct charset){.form = FORM_UNKNOWN};
    d->unfolded = d->converted = d->decoded = d->line = d->result = d->displayed = d->items =
        d->old_reading = d->new_reading = (struct buffer){.failed = &d->reader.failed};
    d->known_type.size = 0;
    d->checker = NULL;
    *decoder = d;
    return MC_OK;
}

static void free_one(mc_decoder *decoder)
{
    mci_reader_free(&decoder->reader);
    mci_buffer_free(&decoder->unfolded);
    mci_buffer_free(&decoder->converted);
    mci_buffer_free(&decoder->decoded);
    mci_buffer_free(&decoder->line);
    mci_buffer_free(&decoder->result);
    mci_buffer_free(&decoder->displayed);
    mci_buffer_free(&decoder->items);
    mci_buffer_free(&decoder->old_reading);
    mci_buffer_free(&decoder->new_reading);
    free(decoder);
}

void mc_decoder_free(mc_decoder *decoder)
{
    if (!decoder)
        return;
    if (decoder->checker)
        free_one(decoder->checker);
    free_one(decoder);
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

static mc_status read_content_type(mc_decoder *decoder, mc_text value)
{
    struct reader *const reader = &decoder->reader;
    struct charset named;

    mc_status status = mci_decoder_begin(decoder, KIND_TYPE, &value);
    if (status != MC_OK)
        return status;
    mci_parameters_parse(&reader->parameters, value);
    const struct parameter *const parameter =
        mci_parameter_find(&reader->parameters, TEXT("charset"));
    if (parameter)
        mci_parameter_value(reader, parameter, &decoder->result);
    if (reader->failed)
        return MC_NO_MEMORY;
    status = mci_charset_choose(&reader->converter,
                                mci_charset_token(buffer_text(&decoder->result)), 0, &named);
    if (status == MC_OK)
        reader->content_type = named;
    return status == MC_NO_MEMORY ? status : MC_OK;
}

mc_status mc_decoder_set_content_type(mc_decoder *decoder, mc_text value)
{
    struct known_type *const known = &decoder->known_type;

    decoder->reader.content_type.form = FORM_UNKNOWN;
    if (!value.size)
        return MC_OK;
    if (text_equal(value, (mc_text){known->value, known->size})) {
        decoder->reader.content_type = known->charset;
        return MC_OK;
    }
    const mc_status status = read_content_type(decoder, value);

    /* A charset that the limit has refused may do for the next message. */
    if (status == MC_OK && value.size <= sizeof known->value &&
        !decoder->reader.converter.has_refused) {
        known->charset = decoder->reader.content_type;
        known->size = value.size;
        memcpy(known->value, value.data, value.size);
    }
    return status;
}

void mc_decoder_set_other_charsets(mc_decoder *decoder, mc_text labels)
{
    char *const kept = decoder->reader.other_charsets;

    labels = text_up_to(labels, OTHER_CHARSETS_SIZE - 1);
    if (labels.size)
        memcpy(kept, labels.data, labels.size);
    kept[labels.size] = '\0';
}

void mc_decoder_start_message(mc_decoder *decoder)
{
    mci_converter_start_message(&decoder->reader.converter);
    if (decoder->checker)
        mci_converter_start_message(&decoder->checker->reader.converter);
}

bool mc_decoder_found(const mc_decoder *decoder, mc_defect defect)
{
    return reader_found(&decoder->reader, defect);
}

const char *mc_decoder_label(const mc_decoder *decoder)
{
    const struct reader *const reader = &decoder->reader;

    return reader_found(reader, MC_HEADER_UNKNOWN_CHARSET) ? reader->found.label : "";
}

void mci_decoder_reset(mc_decoder *decoder)
{
    reader_reset(&decoder->reader);
    buffer_clear(&decoder->result);
    buffer_clear(&decoder->items);
}

mc_text mci_decoder_prepare(mc_decoder *decoder, enum field_kind kind, mc_text *value)
{
    *value = mci_unfold_words(&decoder->reader, kind, *value, &decoder->unfolded);
    return mci_settle_raw(&decoder->reader, *value, kind != KIND_TEXT, &decoder->converted)
               ? buffer_text(&decoder->converted)
               : *value;
}

mc_text mci_decode_if_wholly_encoded(mc_decoder *decoder, enum field_kind kind, mc_text value)
{
    struct reader *const reader = &decoder->reader;

    if (!mci_is_wholly_encoded(reader, kind, value))
        return value;
    mci_read_text(reader, value, (struct place){.context = IN_TEXT}, buffer_clear(&decoder->line));
    if (reader_found(reader, MC_HEADER_UNKNOWN_CHARSET) || reader_found(reader, MC_HEADER_BAD_WORD))
        return value;
    buffer_add(buffer_clear(&decoder->converted), buffer_text(&decoder->line));
    reader->raw.ground = BY_ITS_BYTES;
    reader->decoded_whole = true;
    return buffer_text(&decoder->converted);
}

mc_status mci_decoder_begin(mc_decoder *decoder, enum field_kind kind, mc_text *value)
{
    mci_decoder_reset(decoder);
    *value = without_line_end(*value);
    if (value->size > MC_FIELD_MAX)
        return MC_TOO_LONG;
    const mc_text prepared = mci_decoder_prepare(decoder, kind, value);

    *value = mci_decode_if_wholly_encoded(decoder, kind, prepared);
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
    const mc_status status = reader_status(&decoder->reader);

    if (status == MC_OK)
        *result = buffer_text(&decoder->result);
    return status;
}
