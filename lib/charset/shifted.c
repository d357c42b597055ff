/*
 * ISO-2022-JP, ISO-2022-KR and HZ: each is an EUC charset with the high bits taken off. Putting
 * them back reads the extensions too, and works where iconv lacks the 7-bit form.
 */
#include "charset/unicode.h"

#define ESC "\x1b"
enum { SHIFT_OUT = 0x0e, SHIFT_IN = 0x0f, INVALID_IN_EUC = 0xff };

enum shift { TO_ASCII, TO_ROMAN, TO_KANA, TO_PAIRS, TO_SUPPLEMENT, NO_SHIFT };

static const struct sequence {
    const char *bytes;
    enum charset_form form;
    enum shift shift;
} sequences[] = {
    {ESC "(B", FORM_ISO_2022_JP, TO_ASCII},
    {ESC "(J", FORM_ISO_2022_JP, TO_ROMAN},
    {ESC "(I", FORM_ISO_2022_JP, TO_KANA},
    {ESC "$B", FORM_ISO_2022_JP, TO_PAIRS},
    {ESC "$@", FORM_ISO_2022_JP, TO_PAIRS},
    {ESC "$(B", FORM_ISO_2022_JP, TO_PAIRS},
    {ESC "$(D", FORM_ISO_2022_JP, TO_SUPPLEMENT},
    {ESC "&@", FORM_ISO_2022_JP, NO_SHIFT}, /* announces the 1990 revision */
    {"\x0e", FORM_ISO_2022_JP, TO_KANA},
    {"\x0f", FORM_ISO_2022_JP, TO_ASCII},
    {ESC "$)C", FORM_ISO_2022_KR, NO_SHIFT}, /* often left out of words */
    {"\x0e", FORM_ISO_2022_KR, TO_PAIRS},
    {"\x0f", FORM_ISO_2022_KR, TO_ASCII},
    {"~{", FORM_HZ, TO_PAIRS},
    {"~}", FORM_HZ, TO_ASCII},
    {"~\n", FORM_HZ, NO_SHIFT},
};

/* Take a shift sequence from the start of the bytes, if one is there. */
static bool take_shift(enum charset_form form, mc_text *bytes, enum shift *shift)
{
    if (is_graphic(bytes->data[0]) && bytes->data[0] != '~')
        return false;
    for (size_t i = 0; i < sizeof sequences / sizeof *sequences; i++) {
        const mc_text sequence = mc_string(sequences[i].bytes);

        if (sequences[i].form == form && text_starts(*bytes, sequence)) {
            *bytes = text_from(*bytes, sequence.size);
            if (sequences[i].shift != NO_SHIFT)
                *shift = sequences[i].shift;
            return true;
        }
    }
    return false;
}

/* Add the EUC form of the first character, and return the count of bytes that it took. */
static size_t unshift(enum charset_form form, enum shift shift, mc_text bytes, struct buffer *euc)
{
    const uint8_t c = (uint8_t)bytes.data[0];
    const bool shifted = is_graphic((char)c) && shift >= TO_KANA;

    if (shifted && shift != TO_KANA && is_graphic(text_at(bytes, 1))) {
        if (shift == TO_SUPPLEMENT)
            buffer_put(euc, (char)0x8f);
        buffer_put(euc, (char)(c | 0x80));
        buffer_put(euc, (char)(bytes.data[1] | 0x80));
        return 2;
    }
    /* Windows also sends half-width kana as the 8-bit bytes of JIS X 0201. */
    if (form == FORM_ISO_2022_JP && (shifted ? shift == TO_KANA : c > 0xa0) && (c | 0x80) < 0xe0) {
        buffer_put(euc, (char)0x8e);
        buffer_put(euc, (char)(c | 0x80));
        return 1;
    }
    const bool invalid = shifted || c >= 0x80 || (c == 0x1b && form != FORM_HZ);
    buffer_put(euc, (char)(invalid ? INVALID_IN_EUC : c));
    return form == FORM_HZ && text_starts(bytes, TEXT("~~")) ? 2 : 1;
}

enum reading mci_read_shifted(struct converter *converter, const struct charset *charset,
                              mc_text bytes, struct buffer *out)
{
    const enum charset_form euc_form = charset->form == FORM_ISO_2022_JP ? FORM_EUC_JP
                                       : charset->form == FORM_HZ        ? FORM_GB
                                                                         : FORM_MULTIBYTE;
    enum reading worst = READ_EXACTLY;
    enum shift shift = TO_ASCII;

    while (bytes.size) {
        struct buffer *const euc = buffer_clear(&converter->unshifted);

        /* JIS-Roman differs from ASCII in two characters, which EUC-JP lacks. */
        while (bytes.size && !(shift == TO_ROMAN && is_one_of(bytes.data[0], "\\~")))
            if (!take_shift(charset->form, &bytes, &shift))
                bytes = text_from(bytes, unshift(charset->form, shift, bytes, euc));
        const enum reading reading =
            mci_read_by_iconv(converter, euc_form, charset->read_as, buffer_text(euc), out);
        if (reading == READ_NOTHING)
            return reading;
        if (reading == READ_WITH_LOSS)
            worst = reading;
        if (bytes.size) {
            buffer_add(out, bytes.data[0] == '~' ? TEXT("\xe2\x80\xbe") : TEXT("\xc2\xa5"));
            bytes = text_from(bytes, 1);
        }
    }
    return worst;
}

bool mci_ends_unshifted(mc_text bytes)
{
    bool shifted_out = false, designated = false;

    for (size_t i = 0; i < bytes.size; i++) {
        const mc_text rest = text_from(bytes, i);

        if (bytes.data[i] == SHIFT_OUT || bytes.data[i] == SHIFT_IN)
            shifted_out = bytes.data[i] == SHIFT_OUT;
        else if (text_starts(rest, TEXT(ESC "(")))
            designated = text_at(rest, 2) != 'B';
        else if (text_starts(rest, TEXT(ESC "$")) && !is_one_of(text_at(rest, 2), ")*+"))
            designated = true;
    }
    return !shifted_out && !designated;
}

void mci_drop_idle_shifts(struct buffer *bytes, size_t start)
{
    const mc_text text = buffer_text(bytes), idle = TEXT(ESC "(B" ESC "$B");
    bool in_pairs = false;

    bytes->size = start;
    for (size_t i = start; i < text.size;) {
        if (in_pairs && text_starts(text_from(text, i), idle)) {
            i += idle.size;
            continue;
        }
        if (text.data[i] == ESC[0])
            in_pairs = text_starts(text_from(text, i), TEXT(ESC "$B"));
        bytes->data[bytes->size++] = text.data[i++];
    }
}
