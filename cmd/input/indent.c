#include "indent.h"

#include <string.h>

/* This describes the present input. */
static struct {
    input_filler *more; /* This reads on, and leaves the indents. */
    char bytes[INDENT_MAX];
    size_t size;
    bool is_mid_line;
    size_t held; /* This many bytes lie just past the window, and may be the start of an indent. */
} indent;

/* Take the indents out of the window's bytes from an offset on. */
static void filter(struct input *input, size_t start)
{
    const char *in = input->data + start, *const end = input->data + input->size;
    char *out = input->data + start;

    indent.held = 0;
    while (in < end) {
        const size_t left = (size_t)(end - in), compared = left < indent.size ? left : indent.size;

        if (!indent.is_mid_line && memcmp(in, indent.bytes, compared) == 0) {
            if (compared < indent.size) {
                indent.held = left;
                memmove(out, in, left);
                break;
            }
            in += indent.size;
        }
        const char *const lf = memchr(in, '\n', (size_t)(end - in));
        const size_t size = (size_t)((lf ? lf + 1 : end) - in);

        memmove(out, in, size);
        out += size;
        in += size;
        indent.is_mid_line = !lf;
    }
    input->size = (size_t)(out - input->data);
}

static bool more_without_indent(struct input *input)
{
    const size_t start = input->size;

    while (input->size == start) {
        input->size += indent.held;
        indent.held = 0;
        if (!indent.more(input))
            break;
        filter(input, start);
    }
    return input->size > start;
}

void take_off_indent(struct input *input, size_t size)
{
    assert(size <= INDENT_MAX && size <= input->size);
    memcpy(indent.bytes, input->data, size);
    indent.size = size;
    indent.is_mid_line = false;
    indent.more = input->more;
    input->more = more_without_indent;
    filter(input, 0);
}
