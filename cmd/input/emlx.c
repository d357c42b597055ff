#include "emlx.h"

#include "common/diag.h"
#include "formats.h"

#include <string.h>

/* ---- The start ---- */

enum { DIGITS_MAX = 18, START_MAX = 1000 };

/* The byte at an offset; or NUL if that is past the input's end, or too far in to matter. */
static char byte_at(struct input *input, size_t offset)
{
    if (offset >= START_MAX || !input_has(input, offset + 1))
        return '\0';
    return input->data[offset];
}

static size_t skip_blanks(struct input *input, size_t offset)
{
    while (byte_at(input, offset) == ' ' || byte_at(input, offset) == '\t')
        offset++;
    return offset;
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
    return byte_at(input, i) == '\n' && input_has_field_at(input, i + 1) ? i + 1 : 0;
}

bool is_emlx(struct input *input)
{
    uint64_t count;

    return read_count(input, &count) > 0;
}

void copy_emlx(struct input *input)
{
    diag_once(TOPIC_EMLX, EXIT_DONE, 1,
              "this is Apple Mail's .emlx, whose count a rewrite would spoil: copied unchanged");
    copy_input(input);
}

/* ---- The end ---- */

enum { TRAILER_SAMPLE = 32 };

/* This describes the present input. */
static struct emlx {
    input_filler *more; /* This reads on with no regard to the count. */
    uint64_t left;      /* The message has this many bytes that are not yet in the window. */
    size_t surplus;     /* This many bytes that came after the count lie just past the window. */
    bool has_met_count;
} emlx;

/* Of the window's bytes from an offset on, keep only those that the count allows. */
static void keep_counted(struct input *input, size_t start)
{
    if (input->size - start > emlx.left)
        emlx.surplus = input->size - start - (size_t)emlx.left;
    input->size -= emlx.surplus;
    emlx.left -= input->size - start;
}

static bool is_property_list(const char *start, size_t size)
{
    return (size >= 5 && memcmp(start, "<?xml", 5) == 0) ||
           (size >= 6 && (memcmp(start, "<plist", 6) == 0 || memcmp(start, "bplist", 6) == 0));
}

/* A count is too small if the file has been edited, or its line ends have become CRLF. */
static void check_after_count(struct input *input)
{
    const size_t size = input->size;
    size_t next = size;

    emlx.has_met_count = true;
    input->size += emlx.surplus;
    while (input->size - size < TRAILER_SAMPLE && emlx.more(input))
        continue;
    while (next < input->size && next - size < TRAILER_SAMPLE / 2 &&
           (uint8_t)input->data[next] <= ' ')
        next++;
    if (next < input->size && !is_property_list(input->data + next, input->size - next))
        diag_once(TOPIC_EMLX, EXIT_DONE, 0,
                  "no property list follows the count of this .emlx, so the message may be cut "
                  "short; -m reads the whole file");
    input->size = size;
}

static bool more_of_message(struct input *input)
{
    const size_t size_before = input->size;

    if (emlx.left == 0) {
        if (!emlx.has_met_count)
            check_after_count(input);
        return false;
    }
    if (emlx.more(input)) {
        keep_counted(input, size_before);
        return true;
    }
    if (!input->failed)
        diag_once(TOPIC_EMLX, EXIT_DONE, 0,
                  "this .emlx is cut short: it ends %ju bytes before its count does",
                  (uintmax_t)emlx.left);
    return false;
}

bool enter_emlx(struct input *input)
{
    uint64_t count;
    const size_t line_size = read_count(input, &count);

    if (line_size == 0)
        return false;
    input_consume(input, line_size);
    emlx = (struct emlx){.more = input->more, .left = count};
    input->more = more_of_message;
    input->is_emlx = true;
    keep_counted(input, 0);
    return true;
}
