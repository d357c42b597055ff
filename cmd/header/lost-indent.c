#include "lost-indent.h"

#include <string.h>

/* Just past "=?label?Q?" or the like at the start of the text, or NULL. */
static const char *after_word_start(const char *text, const char *end)
{
    if (end - text < 2 || memcmp(text, "=?", 2) != 0)
        return NULL;
    for (text += 2; text < end && !strchr("?= \t\n", *text);)
        text++;
    return end - text >= 3 && text[0] == '?' && text[1] && strchr("qQbB", text[1]) && text[2] == '?'
               ? text + 3
               : NULL;
}

bool starts_with_word(mc_text lines)
{
    const char *const end = lines.data + lines.size;

    for (const char *c = after_word_start(lines.data, end); c && c + 1 < end && *c != '\n'; c++)
        if (c[0] == '?' && c[1] == '=')
            return true;
    return false;
}

bool ends_with_word(mc_text lines)
{
    while (lines.size && (uint8_t)lines.data[lines.size - 1] <= ' ')
        lines.size--;
    if (lines.size < 2 || memcmp(lines.data + lines.size - 2, "?=", 2) != 0)
        return false;
    for (size_t i = lines.size - 2; i-- && lines.data[i] != '\n';)
        if (after_word_start(lines.data + i, lines.data + lines.size - 2))
            return true;
    return false;
}
