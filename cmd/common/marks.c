#include "marks.h"

#include <string.h>
#include <strings.h>

enum mark find_mark(struct input *input)
{
    if (input_starts_with(input, "\xef\xbb\xbf", 3))
        return MARK_UTF8;
    if (input_starts_with(input, "\xff\xfe\0\0", 4) || input_starts_with(input, "\0\0\xfe\xff", 4))
        return MARK_UTF32;
    if (input_starts_with(input, "\xff\xfe", 2))
        return MARK_UTF16LE;
    return input_starts_with(input, "\xfe\xff", 2) ? MARK_UTF16BE : MARK_NONE;
}

enum mark find_mark_or(struct input *input, enum mark unmarked)
{
    const enum mark found = find_mark(input);

    return found == MARK_NONE ? unmarked : found;
}

bool is_unreadably_wide(struct input *input, enum mark mark)
{
    /* ASCII in UTF-16 and UTF-32 of both byte orders, with x for a byte that is not 0. */
    static const char *const shapes[] = {"x0x0x0x0", "0x0x0x0x", "x000x000", "000x000x"};
    char shape[sizeof "x0x0x0x0"] = "";

    if (mark != MARK_NONE)
        return mark == MARK_UTF32;
    for (size_t i = 0; i + 1 < sizeof shape; i++) {
        if (!input_has(input, i + 1))
            return false;
        shape[i] = input->data[i] ? 'x' : '0';
        /* Ordinary text shows itself at once, so a line that waits for its answer is not held. */
        if (input->data[0] == '\n' || strcmp(shape, "xx") == 0)
            return false;
    }
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (strcmp(shape, shapes[i]) == 0)
            return true;
    return false;
}

enum mark mark_named(const char *charset)
{
    if (strcasecmp(charset, "UTF-16LE") == 0)
        return MARK_UTF16LE;
    return strcasecmp(charset, "UTF-16BE") == 0 || strcasecmp(charset, "UTF-16") == 0 ? MARK_UTF16BE
                                                                                      : MARK_NONE;
}

void decode_input_as(struct input *input, enum mark encoding)
{
    if (encoding == MARK_NONE || encoding == MARK_UTF32)
        return;
    if (find_mark(input) == encoding)
        input_consume(input, encoding == MARK_UTF8 ? 3 : 2);
    if (encoding != MARK_UTF8)
        input_read_as_utf16(input, encoding == MARK_UTF16BE);
}
