#include "wrappers.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* ---- data: URIs and PEM ---- */

enum { WRAPPER_MAX = 1000 };

bool skip_data_prefix(struct input *input)
{
    static const char start[] = "data:", end[] = ";base64,";
    size_t size = 0;

    do {
        if (size == WRAPPER_MAX || !input_has(input, size + 1) || input->data[size] == '\n' ||
            (size < strlen(start) && strncasecmp(input->data, start, size + 1) != 0))
            return false;
    } while (input->data[size++] != ',');
    if (size < strlen(end) || strncasecmp(input->data + size - strlen(end), end, strlen(end)) != 0)
        return false;
    input_consume(input, size);
    return true;
}

bool starts_as_pem(struct input *input)
{
    return input_starts_with(input, "-----BEGIN ", 11);
}

enum pem_line pem_classify(struct input *input, enum pem_place *place)
{
    size_t size = input_line_end(input, 0, WRAPPER_MAX);

    if (size > WRAPPER_MAX)
        size = WRAPPER_MAX;
    while (size && (uint8_t)input->data[size - 1] <= ' ')
        size--;
    if (starts_as_pem(input) || input_starts_with(input, "-----END ", 9)) {
        *place = input->data[5] == 'B' ? PEM_AT_START : PEM_OUTSIDE;
        return PEM_WRAPPER;
    }
    if (*place == PEM_OUTSIDE)
        return size ? PEM_OTHER_TEXT : PEM_WRAPPER;
    /* RFC 1421 and OpenPGP put fields before the data, and OpenPGP a checksum after it. */
    if (*place == PEM_AT_START && memchr(input->data, ':', size))
        return PEM_WRAPPER;
    *place = PEM_IN_DATA;
    return size == 5 && input->data[0] == '=' ? PEM_WRAPPER : PEM_DATA;
}

/* ---- Headers and encoded-words ---- */

static char byte_at(struct input *input, size_t offset)
{
    return (char)(offset < MC_FIELD_MAX && input_has(input, offset + 1) ? input->data[offset]
                                                                        : '\0');
}

/* The offset past the bytes that are among these. */
static size_t skip(struct input *input, size_t offset, const char *bytes)
{
    for (char c; (c = byte_at(input, offset)) && strchr(bytes, c);)
        offset++;
    return offset;
}

/* The offset past a text in lower case, which may stand there in any case; or 0. */
static size_t end_of(struct input *input, size_t offset, const char *text)
{
    for (; *text; text++, offset++)
        if (tolower((uint8_t)byte_at(input, offset)) != *text)
            return 0;
    return offset;
}

/* The offset past a field's name and colon, or 0. A blank must follow, or the name have a hyphen,
 * since a colon may be only damage in the data. */
static size_t value_of_field(struct input *input, size_t start)
{
    if (!input_has_field_at(input, start))
        return 0;
    const char *const colon = memchr(input->data + start, ':', input->size - start);
    const size_t value = (size_t)(colon - input->data) + 1;
    const bool has_hyphen = memchr(input->data + start, '-', value - start);

    return has_hyphen || strchr(" \t\r\n=", byte_at(input, value)) ? value : 0;
}

/* Whether "=?charset?q?text?=", or the same with b, comes next, after any white space. */
static bool has_word(struct input *input, size_t offset)
{
    offset = end_of(input, skip(input, offset, " \t\r\n"), "=?");
    if (!offset)
        return false;
    while (byte_at(input, offset) > ' ' && byte_at(input, offset) != '?')
        offset++;
    if (!end_of(input, offset, "?q?") && !end_of(input, offset, "?b?"))
        return false;
    for (offset += strlen("?q?"); !strchr("\n", byte_at(input, offset)); offset++)
        if (end_of(input, offset, "?="))
            return true;
    return false;
}

/* Whether the line from an offset on is empty, or is base64 that had no empty line before it. */
static bool ends_header(struct input *input, size_t offset)
{
    for (char c; isalnum((uint8_t)(c = byte_at(input, offset))) || (c && strchr("+/-_", c));)
        offset++;
    return strchr("\n", byte_at(input, skip(input, offset, "= \t\r")));
}

/* The offset past a field's colon, if it has this name; or 0. */
static size_t value_if_named(struct input *input, size_t start, const char *name)
{
    const size_t end = end_of(input, start, name);

    return end ? end_of(input, skip(input, end, " \t"), ":") : 0;
}

static enum start_kind kind_after_field(struct input *input, size_t start, enum start_kind kind)
{
    const size_t encoding = value_if_named(input, start, "content-transfer-encoding");

    /* The first such field counts. */
    if (kind == START_OF_BASE64_PART || kind == START_OF_OTHER_PART)
        return kind;
    if (!encoding)
        return value_if_named(input, start, "mime-version") ? START_OF_MIME_HEADER : kind;
    return end_of(input, skip(input, encoding, " \t\r\n\""), "base64") ? START_OF_BASE64_PART
                                                                       : START_OF_OTHER_PART;
}

struct start look_at_start(struct input *input)
{
    size_t line = 0;

    for (size_t end; (end = input_blank_line_end(input, line));)
        line = end;
    const size_t indent = skip(input, line, " \t") - line;

    if (end_of(input, line, "-----begin "))
        return (struct start){START_OF_DATA, 0};
    if (has_word(input, line))
        return (struct start){START_OF_WORD, 0};
    if (end_of(input, line + indent, "--") || end_of(input, line + indent, "from "))
        line = input_line_end(input, line, MC_FIELD_MAX);
    const size_t value = line < MC_FIELD_MAX ? value_of_field(input, skip(input, line, " \t")) : 0;

    if (!value)
        return (struct start){START_OF_DATA, 0};
    enum start_kind kind = has_word(input, value) ? START_OF_WORD : START_OF_HEADER;

    for (;; line = input_line_end(input, line, MC_FIELD_MAX)) {
        const size_t name = skip(input, line, " \t"), blank_end = input_blank_line_end(input, line);

        if (name >= MC_FIELD_MAX)
            return (struct start){START_OF_MIME_HEADER, 0};
        if (name > line + indent && !blank_end && byte_at(input, name))
            continue;
        if (ends_header(input, name))
            return (struct start){kind, blank_end ? blank_end : line};
        kind = kind_after_field(input, name, kind);
    }
}
