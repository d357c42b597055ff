#include "wrappers.h"

#include "common/names.h"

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

/* ---- Whole messages ---- */

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static void end_name(struct message_watch *watch)
{
    const mc_text name = {watch->name, watch->name_size};

    watch->found =
        same_name(name, NAME("MIME-Version")) || same_name(name, NAME("Content-Transfer-Encoding"));
    watch->settled = watch->found;
    watch->has_field = true;
    watch->place = IN_VALUE;
}

static void take_before_colon(struct message_watch *watch, char c)
{
    if (c == ':')
        end_name(watch);
    else if (!is_blank(c) && watch->may_be_from_line)
        watch->place = IN_VALUE;
    else if (!is_blank(c))
        watch->settled = true;
}

static void take_in_name(struct message_watch *watch, char c)
{
    if (is_name_character(c)) {
        if (watch->name_size < sizeof watch->name)
            watch->name[watch->name_size++] = c;
        return;
    }
    watch->may_be_from_line = !watch->past_first_line && c == ' ' && watch->name_size == 4 &&
                              memcmp(watch->name, "From", 4) == 0;
    watch->place = BEFORE_COLON;
    take_before_colon(watch, c);
}

static void take_at_line_start(struct message_watch *watch, char c)
{
    watch->name_size = 0;
    if (is_name_character(c)) {
        watch->place = IN_NAME;
        take_in_name(watch, c);
    } else if (is_blank(c) && watch->has_field) {
        watch->place = IN_VALUE;
    } else {
        watch->settled = true;
    }
}

void watch_for_message(struct message_watch *watch, mc_text piece)
{
    for (size_t i = 0; i < piece.size && !watch->settled; i++) {
        const char c = piece.data[i];

        /* Base64 in one long line would pass for a name to its very end. */
        watch->settled = ++watch->line_size > MC_FIELD_MAX;
        if (watch->place == AT_LINE_START)
            take_at_line_start(watch, c);
        else if (watch->place == IN_NAME)
            take_in_name(watch, c);
        else if (watch->place == BEFORE_COLON)
            take_before_colon(watch, c);
        if (c == '\n') {
            watch->place = AT_LINE_START;
            watch->past_first_line = true;
            watch->line_size = 0;
        }
    }
}

/* ---- Encoded-words ---- */

static enum word_place place_before_word(char c)
{
    if (c == '=')
        return WORD_AFTER_EQUALS;
    return is_blank(c) || c == '\r' || c == '\n' ? WORD_AFTER_NAME : WORD_ABSENT;
}

static enum word_place place_after(enum word_place place, char c)
{
    switch (place) {
    case WORD_AT_START:
        return c != '=' && is_name_character(c) ? WORD_IN_NAME : place_before_word(c);
    case WORD_IN_NAME:
        if (c == ':')
            return WORD_AFTER_NAME;
        return is_name_character(c) ? WORD_IN_NAME : WORD_ABSENT;
    case WORD_AFTER_NAME:
        return place_before_word(c);
    case WORD_AFTER_EQUALS:
        return c == '?' ? WORD_IN_CHARSET : WORD_ABSENT;
    case WORD_IN_CHARSET:
        if (c == '?')
            return WORD_AT_ENCODING;
        return c > ' ' && c <= '~' ? WORD_IN_CHARSET : WORD_ABSENT;
    case WORD_AT_ENCODING:
        return c && strchr("bBqQ", c) ? WORD_AFTER_ENCODING : WORD_ABSENT;
    case WORD_AFTER_ENCODING:
        return c == '?' ? WORD_IN_TEXT : WORD_ABSENT;
    case WORD_IN_TEXT:
    case WORD_AFTER_TEXT:
        if (place == WORD_AFTER_TEXT && c == '=')
            return WORD_FOUND;
        if (c == '\n')
            return WORD_ABSENT;
        return c == '?' ? WORD_AFTER_TEXT : WORD_IN_TEXT;
    case WORD_FOUND:
    case WORD_ABSENT:
        break;
    }
    return place;
}

void watch_for_word(struct word_watch *watch, mc_text piece)
{
    for (size_t i = 0; i < piece.size; i++) {
        if (watch->place == WORD_FOUND || watch->place == WORD_ABSENT)
            return;
        watch->place = place_after(watch->place, piece.data[i]);
        /* RFC 5322 2.1.1: a name that is longer than a line is really base64 with no line ends. */
        if (watch->place == WORD_IN_NAME && ++watch->name_size > 998)
            watch->place = WORD_ABSENT;
    }
}
