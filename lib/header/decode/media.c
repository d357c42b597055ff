#include "header/decode/media.h"

#include "header/decode/decoder.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/structure-check.h"
#include "header/syntax/mime-tokens.h"

static mc_text bytes_of_parameter(struct reader *reader, mc_text name, struct buffer *out)
{
    const struct parameter *const parameter = mci_parameter_find(&reader->parameters, name);

    buffer_clear(out);
    if (parameter && mci_is_given(reader, parameter))
        mci_parameter_bytes(reader, parameter, out);
    return trim_end(buffer_text(out));
}

static mc_text written_value(const struct parameters *table, const struct parameter *parameter)
{
    return text_slice(table->text, parameter->value_start, parameter->value_end);
}

/* Whether a parameter is given twice, in other than the sections of one value. */
static bool has_two_values(const struct parameters *table, mc_text name)
{
    const struct parameter *const first = mci_parameter_find(table, name);
    const struct parameter *next;

    for (size_t i = 1; first && (next = mci_family_member(table, first, i)); i++) {
        const struct parameter *const last = mci_family_member(table, first, i - 1);

        if (last->form != next->form)
            return true;
        if (last->section == next->section &&
            !text_equal(written_value(table, last), written_value(table, next)))
            return true;
    }
    return false;
}

static bool has_value(mc_decoder *decoder, mc_text name, mc_text wanted)
{
    return is_named(bytes_of_parameter(&decoder->reader, name, &decoder->line), wanted);
}

/* No charset is guessed here: the tree of parts must not depend on one. */
struct media mci_read_media(mc_decoder *decoder, mc_text value)
{
    struct reader *const reader = &decoder->reader;
    struct media media = {.type = TEXT("")};

    mci_decoder_reset(decoder);
    reader->raw.ground = BY_ITS_BYTES;
    value = mci_unfold_words(reader, KIND_TYPE, value, &decoder->unfolded);
    value = mci_decode_if_wholly_encoded(decoder, KIND_TYPE, value);
    media.encoded = reader->decoded_whole;
    if (mci_take_type(value, &decoder->result) && decoder->result.size <= TYPE_MAX) {
        buffer_lower(&decoder->result, 0);
        media.type = buffer_text(&decoder->result);
    }
    mci_parameters_parse(&reader->parameters, value);
    media.is_flowed = text_equal(media.type, TEXT("text/plain")) &&
                      has_value(decoder, TEXT("format"), TEXT("flowed"));
    media.deletes_space = media.is_flowed && has_value(decoder, TEXT("delsp"), TEXT("yes"));
    media.charset = mci_charset_token(bytes_of_parameter(reader, TEXT("charset"), &decoder->line));
    media.boundary = bytes_of_parameter(reader, TEXT("boundary"), &decoder->decoded);
    media.has_two_boundaries = has_two_values(&reader->parameters, TEXT("boundary"));
    return media;
}
