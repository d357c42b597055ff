#include "emlx.h"

#include "names.h"

enum { DIGITS_MAX = 18, START_MAX = 1000 };

/* The byte at an offset; or NUL if that is past the input's end, or too far in to matter. */
static char byte_at(struct input *input, size_t offset)
{
    if (offset >= START_MAX || !input_has_soon(input, offset + 1))
        return '\0';
    return input->data[offset];
}

static size_t skip_blanks(struct input *input, size_t offset)
{
    while (byte_at(input, offset) == ' ' || byte_at(input, offset) == '\t')
        offset++;
    return offset;
}

static bool has_field_at(struct input *input, size_t start)
{
    size_t end = start;

    while (is_name_character(byte_at(input, end)))
        end++;
    return end > start && byte_at(input, skip_blanks(input, end)) == ':';
}

/* Returns the size of the line with the count, or 0 if this is no .emlx. */
static size_t read_count(struct input *input, uint64_t *count)
{
    size_t i = 0;

    *count = 0;
    for (char c; i < DIGITS_MAX && (c = byte_at(input, i)) >= '0' && c <= '9'; i++)
        *count = 10 * *count + (uint64_t)(c - '0');
    if (i == 0)
        return 0;
    i = skip_blanks(input, i);
    if (byte_at(input, i) == '\r')
        i++;
    return byte_at(input, i) == '\n' && has_field_at(input, i + 1) ? i + 1 : 0;
}

bool is_emlx(struct input *input)
{
    uint64_t count;

    return read_count(input, &count) > 0;
}

bool enter_emlx(struct input *input)
{
    uint64_t count;
    const size_t line_size = read_count(input, &count);

    if (line_size == 0)
        return false;
    input_consume(input, line_size);
    input_end_after(input, count);
    return true;
}
