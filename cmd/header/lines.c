#include "lines.h"

#include "names.h"

#include <string.h>

enum {
    UNIT_MAX = MC_FIELD_MAX + 2, /* with its line end */
    PEEK_MAX = 1000              /* of a line that may be a fold */
};

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* A line's start, of a size that does not depend on how much has been read. */
static mc_text peek_line(struct input *input, size_t offset, size_t most)
{
    const size_t size = input_line_end(input, offset, offset + most) - offset;
    return (mc_text){input->data + offset, size < most ? size : most};
}

bool is_empty_line(struct input *input, size_t offset)
{
    offset += input_has(input, offset + 1) && input->data[offset] == '\r';
    return input_has(input, offset + 1) && input->data[offset] == '\n';
}

bool is_indented(struct input *input, size_t offset)
{
    return (offset < input->size || input_has_soon(input, offset + 1)) &&
           is_blank(input->data[offset]);
}

bool split_field(mc_text whole, mc_text *name, mc_text *value)
{
    const size_t size = name_size(whole);
    size_t colon = size;

    while (colon < whole.size && is_blank(whole.data[colon]))
        colon++;
    if (size == 0 || colon == whole.size || whole.data[colon] != ':')
        return false;
    *name = (mc_text){whole.data, size};
    *value = (mc_text){whole.data + colon + 1, whole.size - colon - 1};
    return true;
}

static bool is_field(mc_text line)
{
    mc_text name, value;
    return split_field(line, &name, &value);
}

bool is_envelope(struct input *input)
{
    const mc_text line = peek_line(input, 0, MC_FIELD_MAX);
    return line.size >= 5 && memcmp(line.data, "From ", 5) == 0 && !is_field(line);
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

bool looks_like_message(struct input *input)
{
    static const char *const reply_prefixes[] = {"Re", "Fw", "Fwd", "Aw", "Wg", "Sv"};

    if (is_envelope(input)) {
        const size_t next = input_line_end(input, 0, MC_FIELD_MAX);

        return next <= MC_FIELD_MAX && input_has_soon(input, next + 1) &&
               is_field(peek_line(input, next, MC_FIELD_MAX));
    }
    const mc_text line = peek_line(input, 0, MC_FIELD_MAX), name = {line.data, name_size(line)};
    if (name.size == line.size || line.data[name.size] != ':' || !is_letter(line.data[0]))
        return false;
    for (const char *c = name.data; c < name.data + name.size; c++)
        if (!is_letter(*c) && !(*c >= '0' && *c <= '9') && *c != '-' && *c != '_')
            return false;
    for (size_t i = 0; i < sizeof reply_prefixes / sizeof *reply_prefixes; i++)
        if (same_name(name, mc_string(reply_prefixes[i])))
            return false;
    return true;
}

/* Whether text starts with "=?label?Q?" or the like, and has "?=" after that. */
static bool starts_with_word(mc_text text)
{
    const char *const end = text.data + text.size;
    const char *c = text.data + 2;

    if (text.size < 7 || memcmp(text.data, "=?", 2) != 0)
        return false;
    while (c < end && *c != '?' && *c != '=' && !is_blank(*c))
        c++;
    if (end - c < 5 || c[0] != '?' || ((c[1] | 0x20) != 'q' && (c[1] | 0x20) != 'b') || c[2] != '?')
        return false;
    for (c += 3; c + 1 < end; c++)
        if (c[0] == '?' && c[1] == '=')
            return true;
    return text.size == PEEK_MAX;
}

static bool ends_with_word(mc_text line)
{
    while (line.size && (uint8_t)line.data[line.size - 1] <= ' ')
        line.size--;
    if (line.size < 2 || memcmp(line.data + line.size - 2, "?=", 2) != 0)
        return false;
    for (size_t i = line.size; i--;)
        if (starts_with_word((mc_text){line.data + i, line.size - i}))
            return true;
    return false;
}

static bool lost_its_indent(struct input *input, size_t previous, size_t offset)
{
    return offset < input->size && input->data[offset] == '=' &&
           ends_with_word((mc_text){input->data + previous, offset - previous}) &&
           starts_with_word(peek_line(input, offset, PEEK_MAX));
}

struct extent measure_unit(struct input *input, size_t start, enum folding folding)
{
    struct extent extent = {0};
    size_t end = start, line, line_end_size;

    do {
        line = end;
        end = input_line_end(input, line, start + UNIT_MAX);
        extent.lines++;
        line_end_size = input->data[end - 1] != '\n'                     ? 0
                        : end - line > 1 && input->data[end - 2] == '\r' ? 2
                                                                         : 1;
        extent.too_long = end - start - line_end_size > MC_FIELD_MAX;
    } while (!extent.too_long && line_end_size && end - start > line_end_size &&
             folding != FOLD_NEVER &&
             (is_indented(input, end) ||
              (folding == FOLD_AS_PASTED && lost_its_indent(input, line, end))));
    extent.size = extent.too_long ? MC_FIELD_MAX : end - start;
    return extent;
}

size_t skip_fields(const struct input *input, uint64_t initials, uint64_t *line)
{
    const char *const end = input->data + input->size;
    const char *field = input->data, *next = field;
    uint64_t lines = 0;

    /* `field` only ever moves to a line that cannot continue the one before it. */
    while (next < end) {
        if (!is_blank(*next) && *next != '=') {
            field = next;
            *line += lines;
            lines = 0;
            if ((uint8_t)*next < ' ' || (initials & initial_bit(*next)))
                break;
        } else if (next == input->data) {
            break;
        }
        next = memchr(next, '\n', (size_t)(end - next));
        if (!next)
            break;
        next++;
        lines++;
    }
    return (size_t)(field - input->data);
}
