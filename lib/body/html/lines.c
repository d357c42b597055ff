#include "body/html/lines.h"

#include "charset/unicode.h"
#include "simd/find.h"
#include "simd/lanes.h"

#include <stdio.h>

/* ---- Kinds of character ---- */

enum character_kind {
    CHARACTER_ORDINARY,
    CHARACTER_SPACE,
    CHARACTER_NO_BREAK_SPACE,
    CHARACTER_FILLER,    /* It shows nothing, and would hide a word from grep. */
    CHARACTER_NON_JOINER /* It is part of Persian spelling, but a filler after a space. */
};

static enum character_kind character_kind(uint32_t c)
{
    switch (c) {
    case ' ':
    case '\t':
    case '\n':
    case '\f':
    case '\r':
        return CHARACTER_SPACE;
    case 0x00a0:
    case 0x2007: /* figure space */
    case 0x202f: /* narrow no-break space */
        return CHARACTER_NO_BREAK_SPACE;
    case 0x00ad: /* soft hyphen */
    case 0x034f: /* combining grapheme joiner */
    case 0x200b: /* zero width space */
    case 0xfeff:
        return CHARACTER_FILLER;
    case 0x200c:
        return CHARACTER_NON_JOINER;
    default:
        return CHARACTER_ORDINARY;
    }
}

/* The controls, and the first bytes of all the other characters above but the space. */
static inline lanes may_be_special(lanes v)
{
    return ((v >= 0) & (v < ' ')) | (v == (int8_t)0xc2) | (v == (int8_t)0xcd) |
           (v == (int8_t)0xe2) | (v == (int8_t)0xef);
}

/* The size of a start of the text that has only ordinary characters, with single spaces between
 * them. It need not be the longest. The text is UTF-8 in whole characters, and so is that start. */
static size_t ordinary_size(mc_text text)
{
    unsigned after_space = 1;
    size_t size = 0;

    for (unsigned stops = 0; !stops;) {
        const size_t left = text.size - size;
        const lanes v =
            left < LANES ? lanes_load_short(text.data + size, left) : lanes_load(text.data + size);
        const unsigned spaces = lanes_mask(v == ' ');

        stops = lanes_mask(may_be_special(v)) | (spaces & (spaces << 1 | after_space));
        if (left < LANES)
            stops |= 1U << left;
        size += stops ? lanes_first(stops) : LANES;
        after_space = spaces >> (LANES - 1);
    }
    return size && text.data[size - 1] == ' ' ? size - 1 : size;
}

/* ---- Links ---- */

enum { TARGET_MAX = 64 * 1024 };

static inline bool link_has_text(const struct link *link)
{
    return link->text.size > 0;
}

#define MAILTO TEXT("mailto:")
#define BLANKS " \f"

/* Call this at the start of each document. */
static void link_reset(struct link *link, struct pool *pool)
{
    pool_use(pool, &link->href);
    pool_use(pool, &link->target);
    pool_use(pool, &link->text);
    pool_use(pool, &link->last_target);
    link->is_too_long = link->is_open = false;
}

/* Blanks that do not fit do no harm if nothing follows them. */
static void add_run_to_href(struct link *link, mc_text run)
{
    if (!link->href.size)
        run = text_from(run, skip_any(run, 0, BLANKS));
    const mc_text kept = text_up_to(run, TARGET_MAX - link->href.size);

    buffer_add(&link->href, kept);
    if (skip_any(run, kept.size, BLANKS) < run.size)
        link->is_too_long = true;
}

static inline lanes is_ignored(lanes v)
{
    return (v == '\t') | (v == '\n') | (v == '\r');
}

void mci_link_add_to_href(struct link *link, mc_text piece)
{
    for (size_t start = 0, end; start < piece.size && !link->is_too_long; start = end + 1) {
        end = find_near(piece, start, is_ignored);
        add_run_to_href(link, text_slice(piece, start, end));
    }
}

static bool has_known_scheme(mc_text target)
{
    return starts_with_name(target, TEXT("http:")) || starts_with_name(target, TEXT("https:")) ||
           starts_with_name(target, MAILTO);
}

static void link_open(struct link *link)
{
    const mc_text target = trim_end_of(buffer_text(&link->href), BLANKS);

    link->is_open = !link->is_too_long && has_known_scheme(target);
    if (link->is_open)
        buffer_add(buffer_clear(&link->target), target);
    buffer_clear(&link->text);
    buffer_clear(&link->href);
    link->is_too_long = false;
}

/* Add to the text of an open link as that is printed, from its first word on. */
static void link_add_text(struct link *link, mc_text piece)
{
    buffer_add(&link->text, text_up_to(piece, link->target.size + 1 - link->text.size));
}

static bool is_its_text(mc_text target, mc_text text)
{
    return text_equal(target, text) ||
           (starts_with_name(target, MAILTO) && text_equal(text_from(target, MAILTO.size), text));
}

/* Returns the target if it is to be printed, and otherwise an empty text. */
static mc_text link_close(struct link *link)
{
    const mc_text target = buffer_text(&link->target);

    link->is_open = false;
    /* A picture and its caption are often two links to one place. */
    if (text_equal(target, buffer_text(&link->last_target)))
        return TEXT("");
    buffer_add(buffer_clear(&link->last_target), target);
    return is_its_text(target, buffer_text(&link->text)) ? TEXT("") : target;
}

/* ---- The marks of items ---- */

/* Letters count as a spreadsheet's columns do: z is followed by aa. */
static void write_letters(int64_t number, char first_letter, struct gathering *out)
{
    char letters[sizeof "a 64-bit number"];
    size_t start = sizeof letters;

    for (; number > 0; number = (number - 1) / 26)
        letters[--start] = (char)(first_letter + (number - 1) % 26);
    gather(out, (mc_text){letters + start, sizeof letters - start});
}

static void write_number(const struct open_element *item, struct gathering *out)
{
    char digits[sizeof "-9223372036854775808"];

    if (is_letter(item->first_mark) && item->number > 0) {
        write_letters(item->number, item->first_mark, out);
    } else {
        (void)snprintf(digits, sizeof digits, "%jd", (intmax_t)item->number);
        gather(out, mc_string(digits));
    }
    gather(out, TEXT(". "));
}

/* One word may be the first of several items. Each keeps its number, but one bullet is enough. */
static void write_item_marks(struct stack *stack, struct gathering *out)
{
    bool needs_bullet = false;

    for (const struct open_element *item = stack->first_unmarked; item <= stack->top; item++) {
        if (item->element->role != ROLE_ITEM)
            continue;
        needs_bullet = item->first_mark == BULLET;
        if (!needs_bullet)
            write_number(item, out);
    }
    if (needs_bullet)
        gather(out, TEXT("- "));
    stack->first_unmarked = NULL;
}

/* ---- Lines ---- */

#define SPACE TEXT(" ")
#define STRIKE_MARK TEXT("~~")
#define MINUS_SIGN TEXT("\xe2\x88\x92")

void mci_lines_start(struct lines *lines, struct stack *stack, struct pool *pool, struct sink next)
{
    *lines = (struct lines){.link = lines->link, .out = lines->out, .stack = stack};
    link_reset(&lines->link, pool);
    gathering_start(&lines->out, pool, next);
}

static const struct setting *setting_of(const struct lines *lines)
{
    return &lines->stack->top->setting;
}

static bool is_after_white_space(const struct lines *lines)
{
    return lines_are_at_start(lines) || lines->owes_space || lines->is_after_blank;
}

static void pay_separator(struct lines *lines, mc_text separator)
{
    gather(&lines->out, separator);
    if (lines->link.is_open && link_has_text(&lines->link))
        link_add_text(&lines->link, separator);
}

/* An empty line has the quote marks of the less quoted of its two neighbours. */
static void start_line(struct lines *lines)
{
    const size_t quotes = setting_of(lines)->quotes;
    const size_t marks = quotes < NESTING_MAX ? quotes : NESTING_MAX;

    if (lines->has_started) {
        pay_separator(lines, LF);
        for (uint64_t i = 1; i < lines->owed_line_ends; i++) {
            gather_copies(&lines->out, TEXT(">"),
                          marks < lines->last_quote_marks ? marks : lines->last_quote_marks);
            gather(&lines->out, LF);
        }
    }
    gather_copies(&lines->out, TEXT(">"), marks);
    if (marks)
        gather(&lines->out, SPACE);
    lines->last_quote_marks = marks;
}

static void end_strike(struct lines *lines)
{
    if (lines->owes_strike_mark)
        gather(&lines->out, STRIKE_MARK);
    lines->owes_strike_mark = false;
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
    lines->is_after_blank = false;
    lines->is_after_target = true;
    lines->number = NO_NUMBER;
}

/* The target goes beside the text of its link, before what is owed after that. */
static inline void pay_target(struct lines *lines)
{
    if (lines->target == NO_TARGET_OWED)
        return;
    end_strike(lines);
    if (!lines->is_after_blank)
        gather(&lines->out, SPACE);
    write_target(lines, buffer_text(&lines->link.last_target));
    lines->target = NO_TARGET_OWED;
}

/* Each line has marks of its own, so that one which grep prints still shows what is struck. Two
 * struck elements that touch share a pair. */
static bool strike_goes_on(const struct lines *lines)
{
    return setting_of(lines)->is_struck && !lines_are_at_start(lines) &&
           !(lines->has_left_struck_text && lines->owes_space);
}

/* Call this before anything is written. */
static void pay_separators(struct lines *lines)
{
    pay_target(lines);
    if (rows_take_text(&lines->rows, lines->owed_line_ends)) {
        lines->owed_line_ends = 0;
        lines->owes_space = true;
    }
    if (lines->owes_strike_mark && !strike_goes_on(lines))
        end_strike(lines);
    if (lines_are_at_start(lines))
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
    if (lines->stack->first_unmarked)
        write_item_marks(lines->stack, &lines->out);
    lines->has_left_struck_text = lines->has_no_break_space = false;
}

static void write_text(struct lines *lines, mc_text text)
{
    gather(&lines->out, text);
    if (lines->link.is_open)
        link_add_text(&lines->link, text);
}

/* Digits at two heights must not run together as one number. Returns what is to part them. */
static mc_text mark_of_height(const struct lines *lines, mc_text words)
{
    const int height = setting_of(lines)->height;

    if (height == lines->last_height || lines->number != AFTER_DIGIT || is_after_white_space(lines))
        return TEXT("");
    if (height == 0)
        return is_digit(words.data[0]) ? SPACE : TEXT("");
    if (!is_digit(words.data[0]) && words.data[0] != '-' && !text_starts(words, MINUS_SIGN))
        return TEXT("");
    return height > lines->last_height ? TEXT("^") : TEXT("_");
}

/* How the text ends once these words are written. */
static enum number_state number_after(const struct lines *lines, mc_text words)
{
    const char last = words.data[words.size - 1];

    if (is_digit(last))
        return AFTER_DIGIT;
    if (!is_one_of(last, ".,"))
        return NO_NUMBER;
    if (words.size > 1)
        return is_digit(words.data[words.size - 2]) ? AFTER_POINT : NO_NUMBER;
    return lines->number == AFTER_DIGIT && !is_after_white_space(lines) ? AFTER_POINT : NO_NUMBER;
}

/* A link may end inside a number, as in $39<a>.</a>00, and its target must not cut that. Write the
 * rest of the number, and return what follows it. */
static mc_text finish_number(struct lines *lines, mc_text words)
{
    const struct setting *const setting = setting_of(lines);
    const bool goes_on = !is_after_white_space(lines) && setting->height == lines->last_height &&
                         setting->is_struck == lines->owes_strike_mark &&
                         (lines->target == OWED_AFTER_NUMBER || is_digit(words.data[0]));
    const size_t size = goes_on ? skip_any(words, 0, "0123456789.,") : 0;

    gather(&lines->out, text_slice(words, 0, size));
    lines->target = OWED_AFTER_NUMBER;
    if (size == words.size)
        return TEXT("");
    pay_target(lines);
    if (words.data[size] != ' ')
        return text_from(words, size);
    lines->owes_space = true;
    return text_from(words, size + 1);
}

static void add_words(struct lines *lines, mc_text words)
{
    if (lines->target != NO_TARGET_OWED && !(words = finish_number(lines, words)).size)
        return;
    const enum number_state number = number_after(lines, words);
    const struct setting *const setting = setting_of(lines);
    const mc_text mark = mark_of_height(lines, words);
    size_t offset = 0;

    if (lines->is_after_target && mci_is_letter_or_digit(mci_utf8_next(words, &offset)))
        lines->owes_space = true;
    start_word(lines);
    if (mark.size)
        gather(&lines->out, mark);
    if (setting->is_struck && !lines->owes_strike_mark) {
        gather(&lines->out, STRIKE_MARK);
        lines->owes_strike_mark = true;
    }
    write_text(lines, words);
    lines->last_height = setting->height;
    lines->number = number;
    if (!lines->link.is_open)
        buffer_clear(&lines->link.last_target);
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
    if (stack_keeps_spaces(lines->stack))
        keep_white_space(lines, blank);
    else
        lines->owes_space = true;
}

/* Returns the size of the text's first character. */
static size_t add_character(struct lines *lines, mc_text text)
{
    size_t size = 0;
    const enum character_kind kind = character_kind(mci_utf8_next(text, &size));
    const mc_text character = text_slice(text, 0, size);

    if (kind == CHARACTER_NO_BREAK_SPACE)
        lines->has_no_break_space = true;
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
    const bool keeps_spaces = stack_keeps_spaces(lines->stack);

    while (text.size) {
        size_t size = keeps_spaces ? 0 : skip_any(text, 0, " \t\n");

        if (size)
            lines->owes_space = true;
        else if ((size = ordinary_size(text)))
            add_words(lines, text_slice(text, 0, size));
        else
            size = add_character(lines, text);
        text = text_from(text, size);
    }
}

void mci_lines_break(struct lines *lines)
{
    if (stack_keeps_spaces(lines->stack) || lines->owed_line_ends < EMPTY_LINE)
        lines->owed_line_ends++;
}

void mci_lines_open_link(struct lines *lines)
{
    pay_target(lines);
    link_open(&lines->link);
}

void mci_lines_end_link(struct lines *lines)
{
    const mc_text target = lines->link.is_open ? link_close(&lines->link) : TEXT("");

    if (!target.size)
        return;
    if (!link_has_text(&lines->link)) {
        end_strike(lines);
        lines->owes_space = true;
        start_word(lines);
        write_target(lines, target);
        return;
    }
    lines->target = OWED_AFTER_LINK;
    if (lines->number == NO_NUMBER)
        pay_target(lines);
}

void mci_lines_finish(struct lines *lines)
{
    mci_lines_end_link(lines);
    pay_target(lines);
    end_strike(lines);
    if (lines->has_started)
        gather(&lines->out, LF);
    gathering_flush(&lines->out, true);
}
