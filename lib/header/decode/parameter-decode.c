/* The calls that decode one parameter. */
#include "header/decode/decoder.h"
#include "header/decode/rfc2231-value.h"
#include "header/syntax/mime-tokens.h"

/* Leave the value, as UTF-8, in decoder->decoded. */
static mc_status find(mc_decoder *decoder, mc_text value, mc_text parameter)
{
    struct reader *const reader = &decoder->reader;
    const mc_status status = mci_decoder_begin(decoder, KIND_TYPE, &value);

    if (status != MC_OK)
        return status;
    mci_parameters_parse(&reader->parameters, value);
    const struct piece *const piece = mci_parameter_find(&reader->parameters, parameter);
    const bool given = piece && mci_is_given(reader, piece);

    if (given)
        mci_parameter_value(reader, piece, buffer_clear(&decoder->decoded));
    if (reader->failed)
        return MC_NO_MEMORY;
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
    const mc_status status = find(decoder, value, parameter);

    return status == MC_OK ? answer(decoder, buffer_text(&decoder->decoded), result) : status;
}

/* Take the directories out of the name in the buffer (RFC 2183 2.3). It may end up empty. */
static mc_text without_directories(struct buffer *name)
{
    const mc_text text = buffer_text(name);
    size_t start = 0;

    for (size_t i = 0; i < text.size; i++) {
        /* People put dates in file names. */
        if (text.data[i] == '/' && is_digit(text_at(text, i - 1)) && is_digit(text_at(text, i + 1)))
            name->data[i] = '_';
        else if (is_one_of(text.data[i], "/\\"))
            start = i + 1;
    }
    const mc_text base = text_from(text, start);

    return text_equal(base, TEXT(".")) || text_equal(base, TEXT("..")) ? TEXT("") : base;
}

mc_status mc_decode_bare_parameter(mc_decoder *decoder, mc_text value, mc_text parameter,
                                   mc_text *result)
{
    const mc_status status = find(decoder, value, parameter);

    if (status != MC_OK)
        return status;
    mc_text text = buffer_text(&decoder->decoded);

    if (is_file_name(parameter))
        text = without_directories(&decoder->decoded);
    else if (is_named(parameter, TEXT("charset")))
        text = mci_charset_token(text);
    else
        return answer(decoder, text, result);
    return text.size ? answer(decoder, text, result) : MC_ABSENT;
}
