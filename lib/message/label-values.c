#include "message/label-values.h"

#include "header/decode/rfc2231-value.h"
#include "header/decode/structure-check.h"
#include "header/syntax/mime-tokens.h"

/* RFC 2045 6.1, as senders spell it. */
enum encoding mci_read_encoding(mc_text value)
{
    static const struct {
        const char *key;
        enum encoding encoding;
    } labels[] = {{"", AS_7BIT},         {"7bit", AS_7BIT},         {"8bit", AS_8BIT},
                  {"7bits", AS_7BIT},    {"8bits", AS_8BIT},        {"binary", AS_BINARY},
                  {"base64", AS_BASE64}, {"quotedprintable", AS_QP}};
    char key[20];
    size_t size = 0;

    for (size_t i = 0; i < value.size && value.data[i] != ';' && size < sizeof key;) {
        const char c = value.data[i];

        i = c == '(' ? mci_token(value, i).end : i + 1;
        if (!is_one_of(c, "( \t\r\n\"'-_"))
            key[size++] = to_lower(c);
    }
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (text_equal((mc_text){key, size}, mc_string(labels[i].key)))
            return labels[i].encoding;
    return AS_UNKNOWN;
}

static mc_text steering_value(struct reader *reader, mc_text name, struct buffer *out)
{
    const struct piece *const piece = mci_parameter_find(&reader->parameters, name);

    buffer_clear(out);
    if (piece && mci_is_given(reader, piece))
        mci_parameter_bytes(reader, piece, out);
    return trim_end(buffer_text(out));
}

static mc_text written_value(const struct parameters *table, const struct piece *piece)
{
    return text_slice(table->text, piece->value_start, piece->value_end);
}

/* Whether a parameter is given twice, in other than the sections of one value. */
static bool has_two_values(const struct parameters *table, mc_text name)
{
    const struct piece *const first = mci_parameter_find(table, name);
    const struct piece *next;

    for (size_t i = 1; first && (next = mci_family_member(table, first, i)); i++) {
        const struct piece *const last = mci_family_member(table, first, i - 1);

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
    return is_named(steering_value(&decoder->reader, name, &decoder->line), wanted);
}

/* No charset is guessed here: the tree of parts must not depend on one. */
struct media mci_read_media(mc_decoder *decoder, mc_text value)
{
    struct reader *const reader = &decoder->reader;
    struct media media = {.type = TEXT("")};

    mci_decoder_reset(decoder);
    reader->raw = RAW_IS_UTF8;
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
    media.charset = mci_charset_token(steering_value(reader, TEXT("charset"), &decoder->line));
    media.boundary = steering_value(reader, TEXT("boundary"), &decoder->decoded);
    media.has_two_boundaries = has_two_values(&reader->parameters, TEXT("boundary"));
    return media;
}
