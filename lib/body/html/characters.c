#include "body/html/characters.h"

#include "simd/lanes.h"

enum character_kind mci_character_kind(uint32_t c)
{
    switch (c) {
    case ' ':
    case '\t':
    case '\n':
    case '\f':
    case '\r':
        return CHARACTER_SPACE;
    case 0x00a0:
    case 0x2007: /* figure space */
    case 0x202f: /* narrow no-break space */
        return CHARACTER_NO_BREAK_SPACE;
    case 0x00ad: /* soft hyphen */
    case 0x034f: /* combining grapheme joiner */
    case 0x200b: /* zero width space */
    case 0xfeff:
        return CHARACTER_FILLER;
    case 0x200c:
        return CHARACTER_NON_JOINER;
    default:
        return CHARACTER_ORDINARY;
    }
}

/* The controls, and the first bytes of all the other characters above but the space. */
static inline lanes may_be_special(lanes v)
{
    return ((v >= 0) & (v < ' ')) | (v == (int8_t)0xc2) | (v == (int8_t)0xcd) |
           (v == (int8_t)0xe2) | (v == (int8_t)0xef);
}

size_t mci_ordinary_size(mc_text text)
{
    unsigned after_space = 1;
    size_t size = 0;

    for (unsigned stops = 0; !stops;) {
        const size_t left = text.size - size;
        const lanes v =
            left < LANES ? lanes_load_short(text.data + size, left) : lanes_load(text.data + size);
        const unsigned spaces = lanes_mask(v == ' ');

        stops = lanes_mask(may_be_special(v)) | (spaces & (spaces << 1 | after_space));
        if (left < LANES)
            stops |= 1U << left;
        size += stops ? lanes_first(stops) : LANES;
        after_space = spaces >> (LANES - 1);
    }
    return size && text.data[size - 1] == ' ' ? size - 1 : size;
}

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
