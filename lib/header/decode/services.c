#include "header/decode/services.h"

#include "header/decode/decoder.h"

mc_status mci_decoder_status(const mc_decoder *decoder)
{
    return reader_status(&decoder->reader);
}

struct converter *mci_decoder_converter(mc_decoder *decoder)
{
    return &decoder->reader.converter;
}

mc_status mci_decoder_choose_fallback(mc_decoder *decoder, const char *charset, unsigned use)
{
    struct reader *const reader = &decoder->reader;

    return mci_charset_choose(&reader->converter, mc_string(charset), use, &reader->fallback);
}

const struct charset *mci_decoder_fallback(const mc_decoder *decoder)
{
    return reader_fallback(&decoder->reader);
}
