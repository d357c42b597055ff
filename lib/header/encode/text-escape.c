#include "header/encode/text-escape.h"

#include "base64/base64.h"
#include "charset/unicode.h"
#include "qp/qp.h"

static bool stands_for_itself(char c, enum scheme scheme)
{
    if (scheme == SCHEME_PERCENT)
        return is_alnum(c) || is_one_of(c, "!#$&+-.^_`|~");
    return c == ' ' || mci_q_allows(c, scheme == SCHEME_Q_TEXT ? IN_TEXT : IN_PHRASE);
}

size_t mci_encoded_size(mc_text bytes, enum scheme scheme)
{
    size_t size = 0;

    if (scheme == SCHEME_B)
        return (bytes.size + 2) / 3 * 4;
    for (size_t i = 0; i < bytes.size; i++)
        size += stands_for_itself(bytes.data[i], scheme) ? 1 : 3;
    return size;
}

static void add_base64(mc_text bytes, struct buffer *out)
{
    for (size_t i = 0; i < bytes.size; i += 3) {
        const size_t count = bytes.size - i < 3 ? bytes.size - i : 3;
        uint8_t group[3] = {0}, characters[4];

        memcpy(group, bytes.data + i, count);
        base64_put_group(characters, group, mci_base64_alphabet);
        buffer_push(out, characters, count + 1);
        buffer_push(out, "==", 3 - count);
    }
}

void mci_add_escaped(mc_text bytes, enum scheme scheme, struct buffer *out)
{
    for (size_t i = 0; i < bytes.size; i++) {
        const char c = bytes.data[i];
        uint8_t escape[3];

        if (stands_for_itself(c, scheme)) {
            buffer_put(out, (char)(c == ' ' ? '_' : c));
        } else {
            qp_put_escape(escape, (uint8_t)c);
            escape[0] = scheme == SCHEME_PERCENT ? '%' : '=';
            buffer_push(out, escape, sizeof escape);
        }
    }
}

bool mci_convert(mc_encoder *encoder, mc_text text)
{
    return mci_charset_write(&encoder->reader.converter, encoder->charset, text,
                             buffer_clear(&encoder->bytes));
}

size_t mci_fit(mc_encoder *encoder, mc_text text, enum scheme scheme, size_t room)
{
    size_t ends[FOLD_WIDTH + 1] = {0}, low = 0, high = 0;

    while (high < room && high < FOLD_WIDTH && ends[high] < text.size) {
        ends[high + 1] = ends[high];
        mci_utf8_next(text, &ends[++high]);
    }
    while (low < high) {
        const size_t middle = (low + high + 1) / 2;

        if (mci_convert(encoder, text_slice(text, 0, ends[middle])) &&
            mci_encoded_size(buffer_text(&encoder->bytes), scheme) <= room)
            low = middle;
        else
            high = middle - 1;
    }
    /* Big5-HKSCS and JIS X 0213 have accents only together with their letters. */
    for (; low && ends[low] < text.size; low--) {
        size_t next = ends[low];

        mci_utf8_next(text, &next);
        if (mci_convert(encoder, text_slice(text, ends[low], next)))
            break;
    }
    return ends[low];
}

void mci_add_start(mc_encoder *encoder, mc_text *text, size_t size, enum scheme scheme)
{
    if (size == 0 && text->size)
        mci_utf8_next(*text, &size);
    if (!mci_convert(encoder, text_slice(*text, 0, size)))
        refuse(encoder, MC_NO_CHARSET);
    if (scheme == SCHEME_B)
        add_base64(buffer_text(&encoder->bytes), &encoder->token);
    else
        mci_add_escaped(buffer_text(&encoder->bytes), scheme, &encoder->token);
    *text = text_from(*text, size);
}

bool mci_check_charset(mc_encoder *encoder, mc_text text)
{
    if (!mci_charset_holds(&encoder->reader.converter, encoder->charset, text))
        refuse(encoder, MC_NO_CHARSET);
    return going_on(encoder);
}
