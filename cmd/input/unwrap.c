#include "unwrap.h"

#include "common/diag.h"
#include "common/names.h"
#include "crlf-pastes.h"
#include "emlx.h"
#include "indent.h"
#include "only.h"
#include "output/output.h"

#include <string.h>

/* ---- The file ---- */

/* Values, and what --only takes, come from the message of an .emlx alone. A rewrite of the whole
 * file would spoil its count, so it is decoded only for display. Returns false if it has been
 * copied. */
static bool unwrap_emlx(struct input *input, const struct intake *intake)
{
    if (intake->purpose == FOR_VALUES || only_is_given()) {
        if (enter_emlx(input))
            input->lines_before++;
        return true;
    }
    /* At a terminal, a number must not wait for the line after it. */
    if (input->is_conversation || !is_emlx(input))
        return true;
    if (intake->purpose != FOR_DISPLAY) {
        copy_emlx(input);
        return false;
    }
    diag_once(TOPIC_EMLX, EXIT_DONE, 1,
              "this is Apple Mail's .emlx, whose count may now be wrong: do not store the result");
    output_text(input_take(input, input_line_end(input, 0, MC_FIELD_MAX)));
    input->lines_before++;
    return true;
}

bool unwrap_file(struct input *input, const struct intake *intake)
{
    const bool is_text = intake->mode == MODE_TEXT || intake->mode == MODE_LINES;

    if (input->terminal && !is_text)
        mend_crlf_pastes(input);
    const char *const obstacle =
        find_obstacle(input, intake->unmarked, !is_text && intake->mode != MODE_AUTO);

    if (obstacle)
        pass_obstacle(input, obstacle, copies_input(intake));
    if (obstacle || (input->failed && !input->size))
        return false;
    return intake->mode != MODE_AUTO || unwrap_emlx(input, intake);
}

/* ---- How mail starts. Each test reads no further than it must. ---- */

enum { NAME_MAX_BYTES = 998, COLOUR_CODE_MAX = 16 };

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* This is stricter than RFC 5322, which would take a log's time stamp for a field's name. */
static bool has_plain_name(struct input *input, size_t start)
{
    static const char *const reply_prefixes[] = {"Re", "Fw", "Fwd", "Aw", "Wg", "Sv"};
    size_t end = start;

    for (; end - start < NAME_MAX_BYTES && input_has(input, end + 1); end++) {
        const char c = input->data[end];

        if (!is_letter(c) && (end == start || !((c >= '0' && c <= '9') || c == '-' || c == '_')))
            break;
    }
    for (size_t i = 0; i < sizeof reply_prefixes / sizeof *reply_prefixes; i++)
        if (same_name((mc_text){input->data + start, end - start}, mc_string(reply_prefixes[i])))
            return false;
    return end > start && end < input->size && input->data[end] == ':';
}

/* In the obsolete syntax, "From : a@b" is a field. */
static bool has_from_line(struct input *input, size_t start)
{
    return input_has_at(input, start, "From ", 5) && !input_has_field_at(input, start);
}

/* The offset of the line after the one at an offset; or 0 if that is too far to look. */
static size_t next_line(struct input *input, size_t line)
{
    const size_t end = input_line_end(input, line, MC_FIELD_MAX);

    return end <= MC_FIELD_MAX ? end : 0;
}

static bool starts_as_mail(struct input *input, size_t start)
{
    if (!has_from_line(input, start))
        return has_plain_name(input, start);
    const size_t second = next_line(input, start);

    return second && input_has_field_at(input, second);
}

static size_t indent_at(struct input *input, size_t start)
{
    size_t size = 0;

    while (size <= INDENT_MAX && input_is_indented(input, start + size))
        size++;
    return size;
}

/* The size of the indent that the first fields share, or 0. One indented line at the end of the
 * input is a field only if it cannot be text, since formail -x prints a value with a blank before
 * it. */
static size_t shared_indent(struct input *input, size_t start, bool takes_text)
{
    const size_t size = indent_at(input, start);

    if (size == 0 || size > INDENT_MAX)
        return 0;
    const bool is_field = has_plain_name(input, start + size);

    if (!is_field && !has_from_line(input, start + size))
        return 0;
    for (size_t line = start; (line = next_line(input, line));) {
        if (!input_has(input, line + 1))
            return is_field && !takes_text ? size : 0;
        if (input_blank_line_end(input, line))
            return is_field ? size : 0;
        const size_t next = indent_at(input, line);

        if (next < size || memcmp(input->data + start, input->data + line, size) != 0)
            return 0;
        if (next == size)
            return has_plain_name(input, line + size) ? size : 0;
    }
    return 0;
}

/* ---- Blank lines before the first header ---- */

struct blank_lines {
    size_t size;
    uint64_t count;
};

static struct blank_lines find_blank_lines(struct input *input)
{
    struct blank_lines blanks = {0, 0};

    for (size_t end; (end = input_blank_line_end(input, blanks.size)); blanks.count++)
        blanks.size = end;
    return blanks;
}

/* The encoders drop them: sendmail -t would take all that follows, Bcc included, for a body. With
 * --only, they belong to no message that is wanted. */
static void pass_blank_lines(struct input *input, const struct intake *intake,
                             struct blank_lines blanks)
{
    const mc_text lines = input_take(input, blanks.size);

    input->lines_before += blanks.count;
    if (copies_input(intake) && intake->purpose != FOR_ENCODING && !only_is_given())
        output_text(lines);
}

/* ---- The mail ---- */

/* What is pasted at a terminal is one message, unless the user asks for some by their numbers. */
static bool may_be_mailbox(const struct input *input, const struct intake *intake)
{
    if (intake->takes_one_message || input->in_maildir)
        return false;
    return !input->terminal || only_is_given();
}

/* Copying from a web page or a terminal spoils a From line. All the messages would then count as
 * one. */
static void warn_of_spoilt_from_line(struct input *input, size_t start)
{
    size_t from = start;

    if (input_has_at(input, start, "\x1b[", 2)) {
        while (from < start + COLOUR_CODE_MAX && !input_has_at(input, from, "From ", 5))
            from++;
    }
    const bool is_spoilt = from > start ? input_has_at(input, from, "From ", 5)
                                        : input_has_at(input, start, "From\xc2\xa0", 6);
    const size_t second = is_spoilt ? next_line(input, start) : 0;

    if (second && input_has_field_at(input, second))
        diag_once(
            TOPIC_FROM_LINE, EXIT_DONE, 0,
            "the From line has a no-break space or a colour code, so this is not read as a mailbox");
}

enum input_kind unwrap_mail(struct input *input, const struct intake *intake)
{
    if (intake->mode == MODE_TEXT || intake->mode == MODE_LINES)
        return INPUT_TEXT;
    if (intake->mode == MODE_MESSAGE)
        return INPUT_MESSAGE;
    const bool guesses = intake->mode == MODE_AUTO;
    const struct blank_lines blanks = find_blank_lines(input);
    const size_t indent = guesses ? shared_indent(input, blanks.size, intake->takes_text) : 0;

    if (guesses && may_be_mailbox(input, intake))
        warn_of_spoilt_from_line(input, blanks.size);
    if (guesses && intake->takes_text && !indent && !starts_as_mail(input, blanks.size))
        return INPUT_TEXT;
    /* What is no mail at all must be copied whole. */
    if (blanks.size &&
        (intake->purpose != FOR_ENCODING || indent || has_from_line(input, blanks.size) ||
         input_has_field_at(input, blanks.size)))
        pass_blank_lines(input, intake, blanks);
    if (indent)
        take_off_indent(input, indent);
    if (!guesses || (may_be_mailbox(input, intake) && has_from_line(input, 0)))
        return INPUT_MAILBOX;
    return INPUT_MESSAGE;
}
