#include "body/html/lines.h"

#include "body/html/characters.h"
#include "charset/unicode.h"
#include "simd/find.h"

#define SPACE TEXT(" ")

void mci_lines_start(struct lines *lines, struct pool *pool, struct sink next)
{
    mci_link_reset(&lines->link, pool);
    gathering_start(&lines->out, pool, next);
    lines->lists = (struct lists){0};
    lines->has_started = lines->owes_space = false;
    lines->is_after_blank = lines->is_after_cr = lines->is_after_target = false;
    lines->pre_depth = lines->quote_depth = lines->owed_line_ends = 0;
}

static bool is_at_line_start(const struct lines *lines)
{
    return !lines->has_started || lines->owed_line_ends;
}

static bool is_after_white_space(const struct lines *lines)
{
    return is_at_line_start(lines) || lines->owes_space || lines->is_after_blank;
}

static void pay_separator(struct lines *lines, mc_text separator)
{
    gather(&lines->out, separator);
    if (lines->link.is_open && link_has_text(&lines->link))
        mci_link_add_text(&lines->link, separator);
}

static void write_quote_marks(struct lines *lines, size_t count)
{
    static const char marks[NESTING_MAX + 1] = ">>>>>>>>>>>>>>>>";

    if (count)
        gather(&lines->out, (mc_text){marks, count});
}

/* An empty line has the quote marks of the less quoted of its two neighbours. */
static void start_line(struct lines *lines)
{
    const size_t marks =
        lines->quote_depth < NESTING_MAX ? (size_t)lines->quote_depth : NESTING_MAX;

    if (lines->has_started) {
        pay_separator(lines, LF);
        for (uint64_t i = 1; i < lines->owed_line_ends; i++) {
            write_quote_marks(lines,
                              marks < lines->last_quote_marks ? marks : lines->last_quote_marks);
            gather(&lines->out, LF);
        }
    }
    write_quote_marks(lines, marks);
    if (marks)
        gather(&lines->out, SPACE);
    lines->last_quote_marks = marks;
}

/* Call this before anything is written. */
static void pay_separators(struct lines *lines)
{
    if (is_at_line_start(lines))
        start_line(lines);
    else if (lines->owes_space && !lines->is_after_blank)
        pay_separator(lines, SPACE);
    lines->has_started = true;
    lines->owed_line_ends = 0;
    lines->owes_space = lines->is_after_blank = lines->is_after_target = false;
}

static void start_word(struct lines *lines)
{
    pay_separators(lines);
    if (lines->lists.may_owe_marks)
        mci_lists_write_marks(&lines->lists, &lines->out);
}

static void write_text(struct lines *lines, mc_text text)
{
    gather(&lines->out, text);
    if (lines->link.is_open)
        mci_link_add_text(&lines->link, text);
}

static void add_words(struct lines *lines, mc_text words)
{
    size_t offset = 0;

    if (lines->is_after_target && mci_is_letter_or_digit(mci_utf8_next(words, &offset)))
        lines->owes_space = true;
    start_word(lines);
    write_text(lines, words);
    link_pass_word(&lines->link);
    lines->is_after_cr = false;
}

/* A reference can make a CR, which then ends a line as a raw one has. */
static void keep_white_space(struct lines *lines, mc_text blank)
{
    const char c = blank.data[0];

    if (c == '\r' || (c == '\n' && !lines->is_after_cr)) {
        lines->owed_line_ends++;
    } else if (c != '\n') {
        lines->owes_space = false;
        pay_separators(lines);
        write_text(lines, blank);
        lines->is_after_blank = true;
    }
    lines->is_after_cr = c == '\r';
}

static void add_white_space(struct lines *lines, mc_text blank)
{
    if (lines->pre_depth)
        keep_white_space(lines, blank);
    else
        lines->owes_space = true;
}

/* Returns the size of the text's first character. */
static size_t add_character(struct lines *lines, mc_text text)
{
    size_t size = 0;
    const enum character_kind kind = mci_character_kind(mci_utf8_next(text, &size));
    const mc_text character = text_slice(text, 0, size);

    if (kind == CHARACTER_SPACE)
        add_white_space(lines, character);
    else if (kind == CHARACTER_NO_BREAK_SPACE)
        add_white_space(lines, SPACE);
    else if (kind == CHARACTER_ORDINARY ||
             (kind == CHARACTER_NON_JOINER && !is_after_white_space(lines)))
        add_words(lines, character);
    return size;
}

void mci_lines_add_text(struct lines *lines, mc_text text)
{
    while (text.size) {
        size_t size = lines->pre_depth ? 0 : skip_any(text, 0, " \t\n");

        if (size)
            lines->owes_space = true;
        else if ((size = mci_ordinary_size(text)))
            add_words(lines, text_slice(text, 0, size));
        else
            size = add_character(lines, text);
        text = text_from(text, size);
    }
}

void mci_lines_part_words(struct lines *lines)
{
    lines->owes_space = true;
}

void mci_lines_part_blocks(struct lines *lines, enum gap gap)
{
    if (lines->owed_line_ends < gap)
        lines->owed_line_ends = gap;
}

void mci_lines_break(struct lines *lines)
{
    if (lines->pre_depth || lines->owed_line_ends < EMPTY_LINE)
        lines->owed_line_ends++;
}

static inline lanes is_bracket(lanes v)
{
    return (v == '<') | (v == '>');
}

/* The target's own brackets are escaped, so that no part of it can pass for text. */
static void write_target(struct lines *lines, mc_text target)
{
    gather(&lines->out, TEXT("<"));
    for (size_t start = 0, end; start < target.size; start = end + 1) {
        end = find_near(target, start, is_bracket);
        gather(&lines->out, text_slice(target, start, end));
        if (end < target.size)
            gather(&lines->out, target.data[end] == '<' ? TEXT("%3C") : TEXT("%3E"));
    }
    gather(&lines->out, TEXT(">"));
}

void mci_lines_end_link(struct lines *lines)
{
    const mc_text target = lines->link.is_open ? mci_link_close(&lines->link) : TEXT("");

    if (!target.size)
        return;
    /* The target goes beside the text, before what is owed after that. */
    if (!link_has_text(&lines->link)) {
        lines->owes_space = true;
        start_word(lines);
    } else if (!lines->is_after_blank) {
        gather(&lines->out, SPACE);
    }
    write_target(lines, target);
    lines->is_after_blank = false;
    lines->is_after_target = true;
}

void mci_lines_finish(struct lines *lines)
{
    mci_lines_end_link(lines);
    if (lines->has_started)
        gather(&lines->out, LF);
    gathering_flush(&lines->out, true);
}
