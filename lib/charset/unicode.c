#include "charset/unicode.h"

#include "simd/lanes.h"

uint32_t mci_utf8_next(mc_text text, size_t *offset)
{
    const uint8_t lead = (uint8_t)text.data[(*offset)++];

    if (lead < 0x80)
        return lead;
    if (lead < 0xc2 || lead > 0xf4)
        return NOT_A_CHARACTER;
    uint8_t low = 0x80, high = 0xbf;
    unsigned more = 1;

    /* The second byte's range bars overlong forms, surrogates and values past U+10FFFF. */
    if (lead >= 0xf0) {
        more = 3;
        low = lead == 0xf0 ? 0x90 : low;
        high = lead == 0xf4 ? 0x8f : high;
    } else if (lead >= 0xe0) {
        more = 2;
        low = lead == 0xe0 ? 0xa0 : low;
        high = lead == 0xed ? 0x9f : high;
    }
    uint32_t character = lead & (0x3fU >> more);

    for (; more; more--, low = 0x80, high = 0xbf) {
        const uint8_t c = (uint8_t)text_at(text, *offset);

        if (c < low || c > high)
            return NOT_A_CHARACTER;
        character = character << 6 | (c & 0x3fU);
        ++*offset;
    }
    return character;
}

/* Lanes are signed, so this gives the value in a lane of a byte from 80 on. */
#define HIGH(byte) ((int8_t)((byte)-256))

/* Whether each of 16 bytes may follow the three before it: table 3-7 of the Unicode Standard. */
static inline bool is_valid_stretch(const char *at)
{
    const lanes v = lanes_load(at), before = lanes_load(at - 1);
    /* With the top bit flipped, lanes compare as unsigned bytes do. */
    const lanes must_go_on = ((before ^ HIGH(0x80)) > 0x3f) |
                             ((lanes_load(at - 2) ^ HIGH(0x80)) > 0x5f) |
                             ((lanes_load(at - 3) ^ HIGH(0x80)) > 0x6f);
    const lanes under_a0 = v < HIGH(0xa0), under_90 = v < HIGH(0x90);

    return !lanes_mask((must_go_on ^ (v < HIGH(0xc0))) | ((v | 1) == HIGH(0xc1)) |
                       ((v ^ HIGH(0x80)) > 0x74) | ((before == HIGH(0xe0)) & under_a0) |
                       ((before == HIGH(0xed)) & ~under_a0) | ((before == HIGH(0xf0)) & under_90) |
                       ((before == HIGH(0xf4)) & ~under_90));
}

/* A quicker test for 64 bytes. It also fails if a character has more than two bytes. */
static inline bool is_valid_in_pairs(const char *at)
{
    lanes wrong = (lanes_load(at - 3) ^ HIGH(0x80)) > 0x5f;

#pragma GCC unroll 4
    for (size_t i = 0; i < 4 * LANES; i += LANES) {
        const lanes v = lanes_load(at + i);
        const lanes is_after_lead = (lanes_load(at + i - 1) ^ HIGH(0x80)) > 0x3f;

        wrong |= (is_after_lead ^ (v < HIGH(0xc0))) | ((v | 1) == HIGH(0xc1)) |
                 ((v ^ HIGH(0x80)) > 0x5f);
    }
    return !lanes_mask(wrong);
}

/* Skip whole valid characters. `start` must be at a character, and 3 bytes in or more. */
static size_t skip_valid(mc_text text, size_t start)
{
    size_t end = start;

    while (end + 4 * LANES <= text.size && is_valid_in_pairs(text.data + end))
        end += 4 * LANES;
    while (end + LANES <= text.size && is_valid_stretch(text.data + end))
        end += LANES;
    while (end > start && ((uint8_t)text.data[--end] & 0xc0) == 0x80)
        continue;
    return end;
}

size_t mci_utf8_valid_size(mc_text text)
{
    for (size_t i = mci_ascii_size(text), next_skip = 3; i < text.size;) {
        if (i >= next_skip) {
            i = skip_valid(text, i);
            next_skip = i + 2 * LANES;
        }
        const size_t start = i;

        if (mci_utf8_next(text, &i) == NOT_A_CHARACTER)
            return start;
    }
    return text.size;
}

bool mci_is_utf8(mc_text text)
{
    return mci_utf8_valid_size(text) == text.size;
}

static inline lanes is_continuation(lanes v)
{
    return v < HIGH(0xc0);
}

size_t mci_count_characters(mc_text text)
{
    return text.size - lanes_count(text.data, text.size, is_continuation);
}

static inline lanes is_lead(lanes v)
{
    /* With the top bit flipped, lanes compare as unsigned bytes do. */
    return (v ^ HIGH(0x80)) > 0x3f;
}

size_t mci_count_non_ascii_characters(mc_text text)
{
    return lanes_count(text.data, text.size, is_lead);
}

enum { PAIR_SIZE = 6 };

/* The character of the two three-byte surrogates at an offset, or 0. */
static uint32_t surrogate_pair(mc_text text, size_t offset)
{
    uint32_t c = 0;

    for (unsigned half = 0; half < 2; half++, offset += 3) {
        const uint8_t second = (uint8_t)text_at(text, offset + 1);
        const uint8_t third = (uint8_t)text_at(text, offset + 2);

        if (text_at(text, offset) != '\xed' || second >> 4 != 0xa + half || third >> 6 != 2)
            return 0;
        c = c << 10 | (second & 15U) << 6 | (third & 63U);
    }
    return 0x10000 + c;
}

bool mci_is_loose_utf8(mc_text text)
{
    for (size_t i = 0; (i += mci_utf8_valid_size(text_from(text, i))) < text.size; i += PAIR_SIZE)
        if (!surrogate_pair(text, i))
            return false;
    return true;
}

static unsigned bytes_after_lead(uint32_t c)
{
    if (c < 0x80)
        return 0;
    if (c < 0x800)
        return 1;
    return c < 0x10000 ? 2 : 3;
}

void mci_utf8_put(struct buffer *out, uint32_t c)
{
    unsigned more = bytes_after_lead(c);

    if (!buffer_reserve(out, 4))
        return;
    char *next = out->data + out->size;

    out->size += more + 1;
    *next++ = (char)(more ? 0xff80U >> more | c >> 6 * more : c);
    while (more--)
        *next++ = (char)(0x80 | (c >> 6 * more & 0x3f));
}

void mci_portion_put(struct portion *portion, uint32_t c)
{
    if (c >= NOT_A_CHARACTER || (c >= 0xd800 && c <= 0xdfff))
        portion_lose(portion);
    else
        mci_utf8_put(portion->out, c);
}

void mci_read_utf8(struct portion *p, bool loosely)
{
    while (portion_copy_ascii(p)) {
        const size_t valid = mci_utf8_valid_size(portion_rest(p));
        const uint32_t pair = !valid && loosely ? surrogate_pair(p->bytes, p->done) : 0;
        const size_t start = p->done;

        if (valid) {
            portion_copy(p, valid);
            p->counts.characters +=
                mci_count_non_ascii_characters(text_slice(p->bytes, start, p->done));
        } else if (pair) {
            mci_utf8_put(p->out, pair);
            p->done += PAIR_SIZE;
            p->counts.characters++;
        } else {
            mci_portion_put(p, mci_utf8_next(p->bytes, &p->done));
            p->counts.invalid_bytes += p->done - start;
        }
    }
}

static uint32_t code_unit_at(mc_text bytes, size_t offset, size_t size, bool big_endian)
{
    uint32_t value = 0;

    if (bytes.size - offset < size)
        return NOT_A_CHARACTER;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | (uint8_t)bytes.data[offset + (big_endian ? i : size - 1 - i)];
    return value;
}

bool mci_starts_with_mark(mc_text bytes, size_t code_unit_size)
{
    return code_unit_at(bytes, 0, code_unit_size, true) == 0xfeff ||
           code_unit_at(bytes, 0, code_unit_size, false) == 0xfeff;
}

/* RFC 2781 3.2: only the first character can be a byte-order mark. */
void mci_read_wide(struct portion *p, size_t code_unit_size, struct byte_order *order)
{
    if (!order->is_settled && p->done < p->stop) {
        order->is_settled = true;
        if (mci_starts_with_mark(p->bytes, code_unit_size)) {
            order->is_big_endian = code_unit_at(p->bytes, 0, code_unit_size, true) == 0xfeff;
            p->done = code_unit_size;
        }
    }
    while (p->done < p->stop) {
        const size_t left = p->bytes.size - p->done;
        uint32_t c = code_unit_at(p->bytes, p->done, code_unit_size, order->is_big_endian);

        p->done += left < code_unit_size ? left : code_unit_size;
        if (code_unit_size == 2 && c >> 10 == 0xd800 >> 10) {
            const uint32_t second = code_unit_at(p->bytes, p->done, 2, order->is_big_endian);

            if (second >> 10 == 0xdc00 >> 10) {
                c = 0x10000 + ((c & 0x3ff) << 10 | (second & 0x3ff));
                p->done += 2;
            }
        }
        mci_portion_put(p, c);
    }
}

/* Bytes 80 to 9F of windows-1252; 0 where it has no character. */
static const uint16_t windows_1252[32] = {
    0x20ac, 0,      0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0,      0x017d, 0,      0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0,      0x017e, 0x0178,
};

uint32_t mci_windows_1252_character(uint32_t byte)
{
    return windows_1252[byte - 0x80] ? windows_1252[byte - 0x80] : NOT_A_CHARACTER;
}

void mci_read_western(struct portion *p, enum charset_form form)
{
    while (portion_copy_ascii(p)) {
        uint32_t c = (uint8_t)p->bytes.data[p->done++];

        if (form == FORM_ASCII)
            c = NOT_A_CHARACTER;
        else if (c < 0xa0)
            c = mci_windows_1252_character(c);
        mci_portion_put(p, c);
    }
}

/* The byte for a character, or -1. */
static int western_byte(enum charset_form form, uint32_t c)
{
    if (c < 0x80 || (c >= 0xa0 && c <= 0xff && form != FORM_ASCII))
        return (int)c;
    for (int i = 0; i < 32 && form == FORM_WINDOWS_1252; i++)
        if (windows_1252[i] == c)
            return 0x80 + i;
    return -1;
}

bool mci_write_western(enum charset_form form, mc_text text, struct buffer *out)
{
    for (size_t i = 0; i < text.size;) {
        const int byte = western_byte(form, mci_utf8_next(text, &i));

        if (byte < 0)
            return false;
        buffer_put(out, (char)byte);
    }
    return true;
}

/* ---- Kinds of character ---- */

bool mci_is_letter_or_digit(uint32_t c)
{
    static const struct {
        uint32_t first, last;
    } others[] = {
        {0x0080, 0x00a9}, {0x00ab, 0x00b4},   {0x00b6, 0x00b9}, {0x00bb, 0x00bf}, {0x00d7, 0x00d7},
        {0x00f7, 0x00f7}, {0x0300, 0x036f},   {0x060c, 0x060c}, {0x061b, 0x061f}, {0x06d4, 0x06d4},
        {0x0964, 0x0965}, {0x2000, 0x2bff},   {0x2e00, 0x2e7f}, {0x3000, 0x303f}, {0x30fb, 0x30fb},
        {0xfe00, 0xfe6f}, {0xff00, 0xff0f},   {0xff1a, 0xff20}, {0xff3b, 0xff40}, {0xff5b, 0xff65},
        {0xffe0, 0xffff}, {0x1f000, 0x1faff},
    };

    if (c < 0x80)
        return is_alnum((char)c);
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (c >= others[i].first && c <= others[i].last)
            return false;
    return true;
}
