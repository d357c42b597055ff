/* ISO-2022-JP, ISO-2022-KR and HZ: each is an EUC charset with the high bits taken off. Putting
 * them back reads the extensions too, and works where iconv lacks the 7-bit form. */
#include "charset/shifted.h"

#include "charset/legacy.h"

#define ESC "\x1b"
enum { SHIFT_OUT = 0x0e, SHIFT_IN = 0x0f, INVALID_IN_EUC = 0xff };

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
    {ESC "&@", FORM_ISO_2022_JP, NO_SHIFT}, /* This announces the 1990 revision. */
    {"\x0e", FORM_ISO_2022_JP, TO_KANA},
    {"\x0f", FORM_ISO_2022_JP, TO_ASCII},
    {ESC "$)C", FORM_ISO_2022_KR, NO_SHIFT}, /* Senders often leave this out of words. */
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
    const bool shifted = is_graphic((char)c) && shift != TO_ASCII && shift != TO_ROMAN;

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

static bool is_roman_sign(enum shift shift, mc_text bytes)
{
    return shift == TO_ROMAN && is_one_of(bytes.data[0], "\\~");
}

static enum charset_form euc_form_of(enum charset_form form)
{
    if (form == FORM_ISO_2022_JP)
        return FORM_EUC_JP;
    return form == FORM_HZ ? FORM_GB : FORM_KOREAN;
}

void mci_read_shifted(struct converter *converter, struct descriptor *descriptor,
                      enum charset_form form, enum shift *shift, struct portion *p)
{
    const enum charset_form euc_form = euc_form_of(form);
    const size_t spare = p->bytes.size - p->stop;
    mc_text bytes = portion_rest(p);

    while (bytes.size > spare) {
        struct buffer *const euc = buffer_clear(&converter->unshifted);

        while (bytes.size > spare && !is_roman_sign(*shift, bytes))
            if (!take_shift(form, &bytes, shift))
                bytes = text_from(bytes, unshift(form, *shift, bytes, euc));

        struct portion inner = {.bytes = buffer_text(euc), .stop = euc->size, .out = p->out};
        mci_read_legacy(converter, descriptor, euc_form, &inner);
        p->lost |= inner.lost;
        /* JIS-Roman differs from ASCII in two characters, which EUC-JP lacks. */
        if (bytes.size > spare) {
            buffer_add(p->out, bytes.data[0] == '~' ? TEXT("\xe2\x80\xbe") : TEXT("\xc2\xa5"));
            bytes = text_from(bytes, 1);
        }
    }
    p->done = p->bytes.size - bytes.size;
}

void mci_jis_search_add(struct jis_search *search, mc_text piece)
{
    for (size_t i = 0; !search->found; i++) {
        if (search->place == OUTSIDE_ESCAPE)
            i = text_find(piece, i, ESC[0]);
        if (i >= piece.size)
            return;
        const char c = piece.data[i];

        search->found = search->place == AFTER_DOLLAR && is_one_of(c, "B@");
        search->has_escape |= c == ESC[0];
        if (c == ESC[0])
            search->place = AFTER_ESC;
        else if (c == '$' && search->place == AFTER_ESC)
            search->place = AFTER_DOLLAR;
        else
            search->place = OUTSIDE_ESCAPE;
    }
}

bool mci_has_jis_escape(mc_text bytes)
{
    struct jis_search search = {0};

    mci_jis_search_add(&search, bytes);
    return search.found;
}

/* Take the shifts at an offset, and return their end. */
static size_t take_shifts(struct iso_2022_widths *widths, mc_text bytes, size_t offset)
{
    for (;;) {
        const char c = text_at(bytes, offset);
        size_t end = offset + 1;

        if (c == SHIFT_OUT || c == SHIFT_IN) {
            widths->in_use = c == SHIFT_OUT ? 1 : 0;
        } else if (c == ESC[0] && is_one_of(text_at(bytes, end), "$()*+.")) {
            while (is_one_of(text_at(bytes, end), "$()*+."))
                end++;
            /* The sign before the last byte names the set: ( ) * + for 0 to 3, and . for 2. */
            widths->pairs[bytes.data[end - 1] & 3] = bytes.data[offset + 1] == '$';
            end = step_over(bytes, end);
        } else {
            return offset;
        }
        offset = end;
    }
}

size_t mci_iso_2022_character(struct iso_2022_widths *widths, mc_text bytes)
{
    size_t end = take_shifts(widths, bytes, 0), set = widths->in_use;

    /* ESC N and ESC O take one character from sets 2 and 3. */
    if (text_at(bytes, end) == ESC[0] && is_one_of(text_at(bytes, end + 1), "NO")) {
        set = bytes.data[end + 1] == 'N' ? 2 : 3;
        end += 2;
    }
    end += widths->pairs[set] && is_graphic(text_at(bytes, end)) ? 2 : 1;

    struct iso_2022_widths after = *widths;
    return end >= bytes.size || take_shifts(&after, bytes, end) == bytes.size ? bytes.size : end;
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
