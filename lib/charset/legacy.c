/* Reading through iconv, with the vendors' extensions that its converters lack. */
#include "charset/unicode.h"

static bool read_pair(struct converter *converter, const char *names, mc_text pair,
                      struct buffer *out)
{
    const struct descriptor *const descriptor = mci_descriptor(converter, names, false);
    const size_t start = out->size;

    if (descriptor && mci_iconv(descriptor, &pair, out))
        return true;
    out->size = start;
    return false;
}

/*
 * NEC's and IBM's rows of JIS X 0208 are known to every iconv only as part of CP932. Shift_JIS puts
 * two rows of 94 cells under each lead byte, and steps over 7F and the single-byte kana.
 */
static bool read_nec(struct converter *converter, uint8_t first, uint8_t second, struct buffer *out)
{
    const unsigned row = first - 0xa1U, cell = second - 0xa1U, trail = row % 2 * 94 + cell;
    const char pair[2] = {(char)(row / 2 + (row < 62 ? 0x81 : 0xc1)),
                          (char)(trail + (trail < 63 ? 0x40 : 0x41))};

    return row < 94 && cell < 94 && read_pair(converter, "CP932", (mc_text){pair, 2}, out);
}

/* Read the character that iconv refused, and return its size; 0 if it is none. */
static size_t read_extension(struct converter *converter, enum charset_form form, mc_text bytes,
                             struct buffer *out)
{
    /* Windows has the euro sign where the standards have nothing. */
    const mc_text euro = form == FORM_GB ? TEXT("\x80") : TEXT("\xa3\xe1");

    if ((form == FORM_GB || form == FORM_BIG5) && text_starts(bytes, euro)) {
        buffer_add(out, TEXT("\xe2\x82\xac"));
        return euro.size;
    }
    if (bytes.size < 2)
        return 0;
    if (form == FORM_BIG5 && read_pair(converter, "CP950", text_slice(bytes, 0, 2), out))
        return 2;
    if (form == FORM_EUC_JP &&
        read_nec(converter, (uint8_t)bytes.data[0], (uint8_t)bytes.data[1], out))
        return 2;
    return 0;
}

/* Skip an unknown character whole, to stay in step; but never an ASCII byte after a lead. */
static size_t invalid_size(enum charset_form form, mc_text bytes)
{
    const uint8_t lead = (uint8_t)bytes.data[0];
    const size_t most = form == FORM_EUC_JP && lead == 0x8f ? 3 : 2;
    size_t size = 1;

    if (form >= FORM_MULTIBYTE && form <= FORM_EUC_JP && lead > 0x80 && lead < 0xff)
        while (size < most && (uint8_t)text_at(bytes, size) >= 0x80)
            size++;
    return size;
}

enum reading mci_read_by_iconv(struct converter *converter, enum charset_form form,
                               const char *names, mc_text bytes, struct buffer *out)
{
    const struct descriptor *const descriptor = mci_descriptor(converter, names, false);
    enum reading reading = READ_EXACTLY;
    const size_t start = out->size;

    if (!descriptor)
        return READ_NOTHING;
    while (bytes.size && !mci_iconv(descriptor, &bytes, out) && !*out->failed) {
        /* windows-1255 and windows-1258 hold a letter back, in case an accent follows. */
        if (form == FORM_SINGLE_BYTE)
            mci_iconv(descriptor, NULL, out);
        /* Some converters have moved past the invalid bytes already, even to the end. */
        size_t size = bytes.size ? read_extension(converter, form, bytes, out) : 0;
        if (size == 0) {
            size = bytes.size ? invalid_size(form, bytes) : 0;
            buffer_add(out, REPLACEMENT);
            reading = READ_WITH_LOSS;
        }
        bytes = text_from(bytes, size);
    }
    mci_iconv(descriptor, NULL, out);

    /* Some pass surrogates, or values beyond Unicode. */
    const mc_text result = text_from(buffer_text(out), start);
    if (!mci_is_utf8(result)) {
        buffer_add(buffer_clear(&converter->unshifted), result);
        out->size = start;
        reading = mci_read_utf8(buffer_text(&converter->unshifted), out);
    }
    return reading;
}

/* GB18030 counts through the planes above the first from 90 30 81 30. 0 if that is not here. */
static uint32_t gb_supplementary(mc_text bytes)
{
    static const uint8_t least[4] = {0x90, '0', 0x81, '0'}, count[4] = {84, 10, 126, 10};
    uint32_t number = 0;

    for (size_t i = 0; i < 4; i++) {
        const uint8_t digit = (uint8_t)(text_at(bytes, i) - least[i]);

        if (digit >= count[i])
            return 0;
        number = number * count[i] + digit;
    }
    return 0x10000 + number;
}

/* musl's iconv gives wrong characters for those planes, and no error. */
enum reading mci_read_gb(struct converter *converter, const char *names, mc_text bytes,
                         struct buffer *out)
{
    for (enum reading worst = READ_EXACTLY;;) {
        size_t end = 0;
        uint32_t c = 0;

        while (end < bytes.size && !(c = gb_supplementary(text_from(bytes, end))))
            end += (uint8_t)bytes.data[end] > 0x80 && end + 1 < bytes.size ? 2 : 1;
        const enum reading reading =
            mci_read_by_iconv(converter, FORM_GB, names, text_slice(bytes, 0, end), out);
        if (reading > worst)
            worst = reading;
        if (!c || worst == READ_NOTHING)
            return worst;
        const char wide[4] = {0, (char)(c >> 16), (char)(c >> 8), (char)c};
        if (mci_read_wide((mc_text){wide, 4}, 4, true, out) != READ_EXACTLY)
            worst = READ_WITH_LOSS;
        bytes = text_from(bytes, end + 4);
    }
}
