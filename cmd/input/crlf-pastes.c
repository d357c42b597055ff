#include "crlf-pastes.h"

#include "common/diag.h"
#include "common/names.h"

#include <string.h>

/* This describes the present input. */
static struct pastes {
    input_filler *more; /* This reads a paste as it comes. */
    bool was_doubled;   /* The last paste had two line ends for each. */
    bool goes_on;       /* It was too long for one read. */
    bool has_half;      /* That read ended between the two line ends of a pair. */
} pastes;

static char byte_at(mc_text text, size_t offset)
{
    return (char)(offset < text.size ? text.data[offset] : '\0');
}

static size_t skip_blanks(mc_text text, size_t offset)
{
    while (byte_at(text, offset) == ' ' || byte_at(text, offset) == '\t')
        offset++;
    return offset;
}

static bool starts_with(mc_text text, size_t offset, const char *start)
{
    return text.size - offset >= strlen(start) &&
           memcmp(text.data + offset, start, strlen(start)) == 0;
}

/* A blank must follow the colon, so that a URL is no field. */
static bool has_field_at(mc_text text, size_t start)
{
    size_t end = start;

    while (is_name_character(byte_at(text, end)))
        end++;
    return end > start && byte_at(text, end) == ':' && (uint8_t)byte_at(text, end + 1) <= ' ';
}

/* Whether a header would go on after its first line, if two line ends were one. */
static bool starts_as_doubled_header(mc_text paste)
{
    size_t first = 0;

    while (byte_at(paste, first) == '\n')
        first++;
    const size_t name = skip_blanks(paste, first);
    const char *const lf = memchr(paste.data + name, '\n', paste.size - name);

    if (!lf)
        return false;
    const size_t second = (size_t)(lf - paste.data) + 2, next = skip_blanks(paste, second);
    const bool is_fold = next - second > name - first;

    /* A From line or a delimiter may stand before the first field. */
    if (!has_field_at(paste, name))
        return (starts_with(paste, name, "From ") || starts_with(paste, name, "--")) &&
               has_field_at(paste, next);
    return is_fold || has_field_at(paste, next) || byte_at(paste, next) == '\n';
}

/* A last line that was copied without its end gets a single one, from the Enter key. */
static bool is_doubled(mc_text paste)
{
    bool has_half = pastes.has_half;

    for (size_t i = 0; i < paste.size; i++) {
        if (has_half && paste.data[i] != '\n')
            return false;
        has_half = !has_half && paste.data[i] == '\n';
    }
    /* A slow connection may pause in the middle of a paste. */
    return pastes.goes_on || (pastes.was_doubled && !has_half) || starts_as_doubled_header(paste);
}

/* The window's bytes from an offset on are one read. */
RARELY_RUN static void mend(struct input *input, size_t start)
{
    size_t end = start;

    pastes.was_doubled = is_doubled((mc_text){input->data + start, input->size - start});
    for (size_t i = start; i < input->size && pastes.was_doubled; i++) {
        const char c = input->data[i];

        if (!pastes.has_half)
            input->data[end++] = c;
        pastes.has_half = !pastes.has_half && c == '\n';
    }
    if (pastes.was_doubled)
        input->size = end;
    pastes.goes_on = pastes.was_doubled && !input->has_paused;
    if (!pastes.goes_on)
        pastes.has_half = false;
}

static bool more_mended(struct input *input)
{
    const size_t start = input->size;

    while (input->size == start && pastes.more(input))
        mend(input, start);
    return input->size > start;
}

void mend_crlf_pastes(struct input *input)
{
    pastes = (struct pastes){.more = input->more};
    input->more = more_mended;
    mend(input, 0);
}
