#include "utf8.h"

/* Entry n is the least character that takes n bytes. */
static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};

static size_t length_by_lead(uint8_t lead)
{
    if (lead < 0x80)
        return 1;
    if (lead < 0xe0)
        return 2;
    return lead < 0xf0 ? 3 : 4;
}

size_t utf8_character(const char *text, size_t size, uint32_t *value)
{
    const uint8_t lead = (uint8_t)text[0];
    const size_t length = length_by_lead(lead);
    uint32_t c = length == 1 ? lead : lead & 0x7fU >> length;

    if ((lead & 0xc0) == 0x80 || lead > 0xf4 || length > size)
        return 0;
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return 0;
        c = c << 6 | ((uint8_t)text[i] & 0x3fU);
    }
    *value = c;
    return c < least[length] || c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff) ? 0 : length;
}

void utf8_defuse(char *text, size_t size)
{
    for (size_t i = 0; i < size;) {
        uint32_t c;
        const size_t length = utf8_character(text + i, size - i, &c);

        if (length && !is_control(c))
            i += length;
        else
            text[i++] = '?';
    }
}

void utf8_watch(struct utf8_watch *watch, const char *piece, size_t size)
{
    for (size_t i = 0; i < size && !watch->has_invalid; i++) {
        const bool is_cut = watch->size && ((uint8_t)piece[i] & 0xc0) != 0x80;
        uint32_t c;

        watch->begun[watch->size++] = piece[i];
        if (!is_cut && watch->size < length_by_lead((uint8_t)watch->begun[0]))
            continue;
        watch->has_invalid = !utf8_character(watch->begun, watch->size, &c);
        watch->size = 0;
    }
}
