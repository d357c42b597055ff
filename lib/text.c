#include "text.h"

#include "simd/lanes.h"

mc_text mc_string(const char *string)
{
    return (mc_text){string, strlen(string)};
}

int mci_compare_names(mc_text a, mc_text b)
{
    for (size_t i = 0; i < a.size && i < b.size; i++) {
        const int difference = (uint8_t)to_lower(a.data[i]) - (uint8_t)to_lower(b.data[i]);

        if (difference)
            return difference;
    }
    if (a.size != b.size)
        return a.size < b.size ? -1 : 1;
    return 0;
}

bool mci_is_same_name(const char *a, const char *b, size_t size)
{
    for (; size >= LANES; size -= LANES, a += LANES, b += LANES)
        if (lanes_mask(lanes_to_lower(lanes_load(a)) != lanes_to_lower(lanes_load(b))))
            return false;
    return !lanes_mask(lanes_to_lower(lanes_load_short(a, size)) !=
                       lanes_to_lower(lanes_load_short(b, size)));
}

size_t mci_search(mc_text text, size_t start, mc_text wanted)
{
    const int8_t first = (int8_t)wanted.data[0], second = (int8_t)wanted.data[1];

    for (; start + LANES < text.size; start += LANES) {
        const char *const at = text.data + start;

        for (unsigned found =
                 lanes_mask((lanes_load(at) == first) & (lanes_load(at + 1) == second));
             found; found &= found - 1)
            if (text_starts(text_from(text, start + lanes_first(found)), wanted))
                return start + lanes_first(found);
    }
    for (; start < text.size; start++)
        if (text.data[start] == wanted.data[0] && text_starts(text_from(text, start), wanted))
            return start;
    return text.size;
}

static inline lanes is_lf(lanes v)
{
    return v == '\n';
}

static inline lanes is_eight_bit(lanes v)
{
    return v < 0;
}

size_t mci_count_lines(mc_text text)
{
    return lanes_count(text.data, text.size, is_lf);
}

size_t mci_count_eight_bit(mc_text text)
{
    const size_t start = mci_ascii_size(text);

    return start == text.size ? 0 : lanes_count(text.data + start, text.size - start, is_eight_bit);
}

bool mci_has_any(mc_text text, const char *set)
{
    for (; *set; set++)
        if (text_has(text, *set))
            return true;
    return false;
}

size_t mci_ascii_size(mc_text text)
{
    return lanes_find(text.data, text.size, is_eight_bit);
}

bool mci_is_printable(mc_text text)
{
    return lanes_find(text.data, text.size, lanes_unprintable) == text.size;
}
