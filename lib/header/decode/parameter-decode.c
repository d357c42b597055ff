/* The calls that decode one parameter. */
#include "header/decode/decoder.h"
#include "header/decode/file-name.h"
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
    return reader->failed ? MC_NO_MEMORY : given ? MC_OK : MC_ABSENT;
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

mc_status mc_decode_bare_parameter(mc_decoder *decoder, mc_text value, mc_text parameter,
                                   mc_text *result)
{
    const bool file_name = is_file_name(parameter), charset = is_named(parameter, TEXT("charset"));
    const mc_status status = find(decoder, value, parameter);

    if (status != MC_OK)
        return status;
    if (file_name)
        mci_drop_directories(&decoder->decoded);
    const mc_text whole = buffer_text(&decoder->decoded);
    const mc_text text = charset ? mci_charset_token(whole) : whole;
    return text.size == 0 && (file_name || charset) ? MC_ABSENT : answer(decoder, text, result);
}
