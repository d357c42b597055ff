#include "header/encode/typed-tidying.h"

#include "header/encode/typed-syntax.h"
#include "header/syntax/encoded-words.h"
#include "qp/qp.h"

#define LINK TEXT("mailto:")

struct tidying {
    mc_text text;
    struct buffer *out;
    bool has_words;   /* Encoded-words keep their meaning. */
    size_t words_end; /* Encoded-words have been looked at up to this offset. */
    size_t searched;  /* is_in_word() has come this far. */
    bool is_malformed;
};

/* ---- Quotes and comments, which may be lone signs ---- */

/* Each parenthesis that is never closed costs a search to the end, so their number is limited. */
static bool nests_too_deep(mc_text text)
{
    size_t depth = 0;

    for (size_t i = 0; (i = mci_next_parenthesis(text, i)) < text.size; i++) {
        if (text.data[i] == '(')
            depth++;
        else if (depth)
            depth--;
        if (depth > MC_DEPTH_MAX)
            return true;
    }
    return false;
}

/* Whether it has an @ between two atoms, and then a sign that ends an address. */
static bool holds_address(mc_text text)
{
    for (size_t at = 1; (at = text_find(text, at, '@')) < text.size; at++)
        if (is_atom_at(text, at - 1) && is_atom_at(text, at + 1))
            return mci_has_any(text_from(text, at), ITEM_ENDS ">");
    return false;
}

/* The offset past a quoted string or comment, or 0. Two inch marks or two smileys make none if
 * there is an address between them, as in 5" Disks <a@b>, 3" Disks <c@d>. */
static size_t enclosure_end(mc_text text, size_t start)
{
    const bool is_comment = text.data[start] == '(';
    const size_t end = mci_closed_end(text, start, text.data[start]);

    if (!end || (is_comment ? !is_smiley(text, start) : stands_apart(text, start, end)))
        return end;
    return holds_address(text_slice(text, start, end)) ? 0 : end;
}

/* Ask this of rising offsets only. */
static bool is_in_word(struct tidying *t, size_t offset)
{
    for (struct word word; t->searched < offset;)
        t->searched = mci_word_at(t->text, t->searched, &word) ? word.end : t->searched + 1;
    return t->searched > offset;
}

/* Each function whose name starts with take_ adds what stands at an offset, and returns its end. It
 * returns 0, and adds nothing, if something else stands there. */

static size_t take_enclosure(struct tidying *t, size_t start)
{
    const char first = t->text.data[start];

    if (!is_one_of(first, "\"("))
        return 0;
    const size_t end = enclosure_end(t->text, start);

    if (!end) {
        buffer_put(t->out, first == '"' ? LONE_QUOTE : LONE_PARENTHESIS);
        return start + 1;
    }
    /* A raw quote or parenthesis in an encoded-word is text to some readers. To others it opens a
     * string or comment, which hides the addresses after the word. */
    if (t->has_words && holds_address(text_slice(t->text, start, end)) && is_in_word(t, start))
        t->is_malformed = true;
    for (size_t i = start; i < end; i++)
        buffer_put(t->out, (char)(t->text.data[i] == '\n' ? ' ' : t->text.data[i]));
    return end;
}

/* ---- What mail programs put around an address ---- */

/* RFC 6068 section 2. An escape that stands for a special would make this another address. */
static void add_address_of_link(struct tidying *t, mc_text address)
{
    for (size_t i = 0; i < address.size; i++) {
        const uint8_t high = hex_value((uint8_t)text_at(address, i + 1));
        const uint8_t low = hex_value((uint8_t)text_at(address, i + 2));
        char c = address.data[i];

        if (c == '%' && high != NOT_HEX && low != NOT_HEX) {
            c = (char)(high << 4 | low);
            i += 2;
            if (!is_graphic(c) || is_one_of(c, SPECIALS))
                t->is_malformed = true;
        }
        buffer_put(t->out, c);
    }
}

/* Whether the last thing that was added is "<" and this address. */
static bool follows_open_address(const struct tidying *t, mc_text address)
{
    const mc_text before = trim_end(buffer_text(t->out));

    return text_ends(before, address) && text_at(before, before.size - address.size - 1) == '<';
}

/* Outlook's plain text repeats an address as a link, in <a@b<mailto:a@b>>. */
static size_t take_repeated_link(struct tidying *t, size_t bracket)
{
    const mc_text text = t->text;
    const size_t start = bracket + 1 + LINK.size;

    if (text.data[bracket] != '<' || !starts_with_name(text_from(text, bracket + 1), LINK))
        return 0;
    const size_t end = mci_bare_end(text, start, TIGHT);

    if (!end || !text_starts(text_from(text, end), TEXT(">>")) ||
        !follows_open_address(t, text_slice(text, start, end)))
        return 0;
    t->out->size = trim_end(buffer_text(t->out)).size;
    return end + 1;
}

/* Take an address that was copied as a link, or that has Outlook's single quotes around it. */
static size_t take_wrapped_address(struct tidying *t, size_t first)
{
    const mc_text text = t->text;
    const bool is_quoted = text.data[first] == '\'';
    size_t start = is_quoted ? first + 1 : first;
    const bool is_link = starts_with_name(text_from(text, start), LINK);

    if ((!is_quoted && !is_link) || is_one_of(text_at(text, first - 1), ".@"))
        return 0;
    if (is_link)
        start = skip_blanks(text, start + LINK.size);
    const size_t end = mci_bare_end(text, start, TIGHT);

    if (!end || (is_quoted && text.data[end - 1] != '\''))
        return 0;
    const mc_text address = text_slice(text, start, is_quoted ? end - 1 : end);

    if (text_has(address, '\n'))
        return 0;
    if (is_link)
        add_address_of_link(t, address);
    else
        buffer_add(t->out, address);
    return end;
}

/* ---- Encoded-words ---- */

/* Some mailers leave a name's dot or comma raw in an encoded-word. Quotes keep such words whole,
 * until the name is encoded again. Those that could hide an address get none. */
static size_t take_words_with_specials(struct tidying *t, size_t start)
{
    const mc_text text = t->text;
    size_t end = start;

    if (!t->has_words || start < t->words_end || text.data[start] != '=')
        return 0;
    for (struct word word; mci_word_at(text, skip_blanks(text, end), &word);)
        end = word.end;
    t->words_end = end;

    const mc_text words = text_slice(text, start, end);
    const char next = text_at(text, skip_blanks(text, end));

    if (!mci_has_any(words, SPECIALS) || mci_has_any(words, "<>\"\\") || is_one_of(next, ".@>"))
        return 0;
    if (text_has(words, '@') && (next != '<' || mci_has_any(words, ",;")))
        return 0;
    buffer_put(t->out, '"');
    buffer_add(t->out, words);
    buffer_put(t->out, '"');
    return end;
}

/* ---- Line breaks ---- */

/* The first sign of the next line, if only spacing is left of this one; else NUL. */
static char start_of_next_line(mc_text text, size_t offset)
{
    offset = mci_skip_spacing(text, offset);
    return (char)(text_at(text, offset) == '\n' ? text_at(text, offset + 1) : '\0');
}

/* The offset past an address that a line break may part from what follows; or 0. */
static size_t address_end(mc_text text, size_t start, bool starts_item)
{
    const bool is_in_time = text_at(text, start - 1) == ':' && is_digit(text.data[start]);
    size_t end = 0;

    if (text.data[start] == '<')
        end = mci_bracketed_end(text, start);
    else if (starts_item)
        end = mci_bare_end(text, start, SPACED);
    if (!end && starts_item && !is_in_time)
        end = mci_local_end(text, start);
    /* A name such as root is only a name above an address in angle brackets. */
    if (end && !text_has(text_slice(text, start, end), '@') && start_of_next_line(text, end) == '<')
        return 0;
    return end && mci_ends_item(text, end) ? end : 0;
}

/* Make a blank of each line break that comes after no address. Any word with an @ inside counts as
 * one, so that a malformed address is refused and does not vanish into the next name. */
static void settle_line_breaks(struct buffer *list)
{
    const mc_text text = buffer_text(list);
    bool starts_item = true, follows_address = false;

    for (size_t end = 0, i; (i = mci_skip_spacing(text, end)) < text.size;) {
        const char c = text.data[i];

        if (c == '\n') {
            if (follows_address && start_of_next_line(text, i) != '>') {
                follows_address = false;
                starts_item = true;
            } else {
                list->data[i] = ' ';
            }
            end = i + 1;
            continue;
        }
        if ((i > end && c != '>') || is_one_of(c, ",;<"))
            follows_address = false;
        end = address_end(text, i, starts_item);
        if (end || (c == '@' && i && !is_blank(text.data[i - 1])))
            follows_address = true;
        else if (c == '>' && is_atom_at(text, i + 1))
            follows_address = false;
        if (!end)
            end = mci_typed_token_end(text, i);
        starts_item = is_one_of(c, ",;:");
    }
}

/* ---- The whole list ---- */

static size_t take_token(struct tidying *t, size_t start)
{
    const size_t end = mci_typed_token_end(t->text, start);

    buffer_add(t->out, t->text.data[start] == '\r' ? TEXT(" ") : text_slice(t->text, start, end));
    return end;
}

bool mci_tidy_typed_list(mc_text typed, bool has_words, struct buffer *out)
{
    struct tidying t = {.text = typed,
                        .out = buffer_clear(out),
                        .has_words = has_words,
                        .is_malformed = nests_too_deep(typed)};

    for (size_t i = 0, end; i < typed.size && !t.is_malformed; i = end) {
        end = take_enclosure(&t, i);
        if (!end)
            end = take_repeated_link(&t, i);
        if (!end)
            end = take_wrapped_address(&t, i);
        if (!end)
            end = take_words_with_specials(&t, i);
        if (!end)
            end = take_token(&t, i);
    }
    if (!t.is_malformed && text_has(typed, '\n'))
        settle_line_breaks(out);
    return !t.is_malformed;
}
