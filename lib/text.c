#include "text.h"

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
    return (a.size > b.size) - (a.size < b.size);
}

size_t mci_search(mc_text text, size_t start, mc_text wanted)
{
    for (; (start = text_find(text, start, wanted.data[0])) < text.size; start++)
        if (text_starts(text_from(text, start), wanted))
            break;
    return start;
}

size_t mci_count_lines(mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; (i = text_find(text, i, '\n')) < text.size; i++)
        count++;
    return count;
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
    size_t size = 0;

    while (size < text.size && (uint8_t)text.data[size] < 0x80)
        size++;
    return size;
}

bool mci_is_printable(mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if ((uint8_t)(text.data[i] - ' ') > '~' - ' ' && text.data[i] != '\t')
            return false;
    return true;
}
