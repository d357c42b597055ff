#include "header/syntax/addresses.h"

#include "header/syntax/encoded-words.h"
#include "simd/find.h"

/* ---- Addresses with no angle brackets ---- */

static inline lanes ends_simple_address(lanes v)
{
    return (v <= ' ') | (v == 0x7f) | (v == '"') | (v == '(') | (v == ')') | (v == ',') |
           ((v >= ':') & (v <= '?') & (v != '=')) | ((v >= '[') & (v <= ']'));
}

size_t mci_skip_simple_address(mc_text text, size_t offset)
{
    return offset < text.size ? find_near(text, offset, ends_simple_address) : offset;
}

size_t mci_address_token_end(mc_text text, size_t start)
{
    size_t end = start + 1;

    while (text.data[start] == '[' && end < text.size && !is_one_of(text.data[end], "[]\"(<>;"))
        end++;
    return text.data[start] == '[' && text_at(text, end) == ']' ? end + 1
                                                                : mci_token(text, start).end;
}

/* RFC 5322 4.4 allows white space and comments only beside a dot or an @. */
static bool is_joint(mc_text text, size_t end, size_t next)
{
    return is_one_of(text.data[end - 1], ".@") || is_one_of(text.data[next], ".@");
}

static size_t find_bare_end(mc_text text, size_t start, enum stance stance, bool *has_at)
{
    size_t end = start;

    for (size_t i = start; i < text.size; i = mci_skip_cfws(text, end)) {
        if (*has_at &&
            ((i > end && !is_joint(text, end, i)) || (text.data[i] == '>' && stance == AS_MEANT)))
            break;
        *has_at |= text.data[i] == '@';
        end = mci_address_token_end(text, i);
    }
    return end;
}

/* An address ends at white space after its domain, since a comma may be lost. */
static size_t bare_address_end(mc_text text, size_t start)
{
    return find_bare_end(text, start, AS_MEANT, &(bool){false});
}

/* Where the address starts in "Front Desk desk@example.org"; 0 if no name is before it. */
static size_t name_before_address(mc_text text)
{
    size_t start = 0, i;
    bool in_word = false; /* Senders leave blanks in encoded-words. */

    for (size_t end = 0; (i = mci_skip_cfws(text, end)) < text.size && text.data[i] != '@';) {
        const struct token token = mci_token(text, i);
        const mc_text atom = text_slice(text, i, token.type == TOKEN_ATOM ? token.end : i);

        /* Once there is a name, a dot before a blank is an initial's. */
        if (end && i > end && !in_word && (start ? text.data[i] != '.' : !is_joint(text, end, i)))
            start = i;
        in_word = (in_word || text_starts(atom, TEXT("=?"))) && !text_ends(atom, TEXT("?="));
        end = token.end;
    }
    return i < text.size ? start : 0;
}

/* One plain word, such as root, is an address on this host. */
static bool is_local_address(mc_text text)
{
    const size_t start = mci_skip_cfws(text, 0);
    size_t end = start;

    while (is_graphic(text_at(text, end)) && !is_one_of(text.data[end], "()>[]\\\","))
        end++;
    return end > start && mci_skip_cfws(text, end) == text.size &&
           !text_holds(text_slice(text, start, end), TEXT("=?"));
}

static void walk_bare_addresses(mc_text text, enum stance stance, const struct visitor *visitor)
{
    bool first = true;

    for (size_t i = 0; i < text.size; first = false) {
        size_t start = mci_skip_cfws(text, i);
        bool has_at = false;

        while (stance == AS_MEANT && text_at(text, start) == '>')
            start = mci_skip_cfws(text, start + 1);
        mci_walk_tokens(text_slice(text, i, start), SPAN_PLAIN, visitor);
        /* A later address may have a name before it too. */
        i = start +
            (stance == AS_MEANT && !first ? name_before_address(text_from(text, start)) : 0);
        visit(visitor, SPAN_FIXED, text_slice(text, start, i));
        start = i;
        i = find_bare_end(text, start, stance, &has_at);
        visit(visitor, has_at || first ? SPAN_ADDRESS : SPAN_FIXED, text_slice(text, start, i));
    }
}

/* ---- Angle brackets ---- */

static size_t written_end(mc_text text, size_t offset)
{
    while (offset < text.size && text.data[offset] != '>')
        offset = mci_token(text, offset).end;
    return step_over(text, offset);
}

/* The offset of the next angle bracket, whatever quotes or parentheses come first. */
static size_t next_bracket(mc_text text, size_t offset)
{
    return skip_until(text, offset, "<>");
}

bool mci_is_exchange_path(mc_text text)
{
    return text.size > 4 && starts_with_name(text, TEXT("</o="));
}

size_t mci_address_end(mc_text text, size_t offset, enum stance stance)
{
    size_t start = offset + 1, comma = 0, i = start;
    bool has_at = false, in_route = false, at_start = true;

    if (stance == AS_WRITTEN)
        return written_end(text, offset);
    if (mci_is_exchange_path(text_from(text, offset))) {
        const size_t bracket = next_bracket(text, start);

        if (text_at(text, bracket) == '>')
            return bracket + 1;
    }
    const size_t simple_end = mci_skip_simple_address(text, start);

    if (text_at(text, simple_end) == '>')
        return skip_any(text, simple_end, ">");
    for (; (i = mci_skip_cfws(text, i)) < text.size; i = mci_address_token_end(text, i)) {
        const char c = text.data[i];

        if (c == '>')
            return skip_any(text, i, ">");
        if ((has_at && is_one_of(c, ",;<")) || (comma && c == '<'))
            break;
        /* RFC 5322 4.4: a route is a list of @domain, and ends in a colon. */
        in_route = at_start ? is_one_of(c, ",@") : in_route && c != ':';
        at_start = c == '<';
        if (at_start || c == ':')
            start = i + 1;
        has_at |= c == '@' && !in_route;
        if (c == ',' && !in_route && !comma)
            comma = i;
    }
    if (!has_at)
        return comma ? comma : text.size;
    /* The > is missing, so the address ends as one with no brackets does. */
    const mc_text open = text_slice(text, 0, i);
    return bare_address_end(open, mci_skip_cfws(open, start));
}

size_t mci_id_end(mc_text text, size_t offset, bool url, enum stance stance)
{
    const size_t start = skip_any(text, offset, "<");
    size_t end = start;

    /* Quotes and parentheses mean nothing inside a URL. */
    if (stance == AS_WRITTEN && url)
        end = text_find(text, offset, '>');
    else if (stance == AS_WRITTEN)
        return written_end(text, offset);
    else if (url)
        end = next_bracket(text, start);
    while (end < text.size && !is_one_of(text.data[end], "<>"))
        end = mci_token(text, end).end;
    if (text_at(text, end) == '>')
        return skip_any(text, end, ">");
    while (end < text.size && end > start && is_one_of(text.data[end - 1], " \t,"))
        end--;
    return end;
}

/* ---- The elements of a list ---- */

/* An element is a stretch of an address list between its separators and angle brackets. */

struct list_element {
    size_t start, end;
    size_t raw_start; /* where words right before a < start, or else the list's size */
    bool has_at;      /* There is an @ outside quotes and comments. */
    bool comma_in_word;
    bool like_address, joined; /* These mean the same as in a struct span. */
    bool torn;                 /* AS_WRITTEN, the specials in those words part them. */
};

struct element_scanner {
    mc_text value;
    enum field_kind kind;
    enum stance stance;
    /* What was found not to hold is not tried again before these offsets, to stay linear. */
    size_t commas_from, raw_from, joins_from;
};

/* Whether a domain literal opens inside a word, and has a colon or comma after it that would be
 * taken for a separator, as in =?l1?q?a@[b?=::1]. */
static bool cuts_literal(mc_text value, const struct word *word)
{
    const mc_text text = text_slice(value, 0, word->end);

    for (size_t at = word->start; (at = text_find(text, at, '@')) < text.size; at++) {
        const size_t start = skip_blanks(text, at + 1);
        const size_t end = text_at(text, start) == '[' ? mci_address_token_end(value, start) : 0;

        if (end > word->end)
            return mci_has_any(text_slice(value, word->end, end), ":,");
    }
    return false;
}

/* Senders leave some specials raw in a name's words. Those that cannot hide an address pass. */
static bool take_word(mc_text value, size_t *offset, bool commas, struct list_element *element)
{
    struct word word;

    if (!mci_word_at(value, *offset, &word))
        return false;
    const mc_text text = text_slice(value, word.start, word.end);
    const bool comma = text_has(text, ','), at = text_has(text, '@');
    if (mci_has_any(text, "()<>:;\\\"") || (comma && (at || !commas)) ||
        (at && cuts_literal(value, &word)))
        return false;
    element->comma_in_word |= comma;
    element->has_at |= at;
    *offset = word.end;
    return true;
}

/* Whether a parser that knows no words still finds one name in the text. */
static bool is_one_phrase(mc_text text)
{
    for (size_t i = 0; i < text.size;) {
        const struct token token = mci_token(text, i);

        if (token.unclosed || is_one_of(text.data[i], ":;,@"))
            return false;
        i = token.end;
    }
    return true;
}

/* Right before a <, words can only be a name, so they may hold more: all but brackets and
 * backslashes, or an @ with a separator. Returns true if such words, perhaps in quotes, start at
 * *offset. */
static bool take_raw_words(struct element_scanner *list, size_t *offset,
                           struct list_element *element)
{
    const mc_text value = list->value;
    const bool quoted = value.data[*offset] == '"';
    const size_t start = quoted ? *offset + 1 : *offset;
    size_t end;
    struct word word;

    if (start < list->raw_from || list->kind == KIND_KEYWORDS || !mci_word_at(value, start, &word))
        return false;
    do
        end = word.end;
    while (mci_word_at(value, skip_blanks(value, end), &word));
    list->raw_from = end;

    const mc_text words = text_slice(value, start, end);
    if (quoted && text_at(value, end) != '"')
        return false;
    if (quoted)
        end++;
    if (text_at(value, skip_blanks(value, end)) != '<' ||
        !mci_has_any(words, quoted ? "\"" : "():;\"") || mci_has_any(words, "<>\\") ||
        ((element->has_at || text_has(words, '@')) && mci_has_any(words, ",;")))
        return false;
    if (!is_one_phrase(text_slice(value, *offset, end))) {
        element->torn = true;
        if (list->stance == AS_WRITTEN)
            return false;
    }
    element->raw_start = *offset;
    *offset = end;
    return true;
}

/* The offset past an @, and past a domain literal after it, whose colons part nothing. That holds
 * for an unclosed one too, or rewriting a name after it could close it. Only a closed one holds
 * commas. */
static size_t after_at(mc_text value, size_t at)
{
    size_t end = mci_skip_cfws(value, at + 1);

    if (text_at(value, end) != '[')
        return at + 1;
    end = mci_address_token_end(value, end) - 1;
    return skip_until(value, end, "]\"(<,;");
}

static struct list_element scan_element(struct element_scanner *list, size_t start)
{
    const mc_text value = list->value;
    struct list_element element = {.start = start, .raw_start = value.size};
    size_t i = start;

    while (i < value.size) {
        const char c = value.data[i];

        if (!is_one_of(c, ",;:<=\"(@")) {
            i++;
            continue;
        }
        if (c == ',' || (is_one_of(c, ";:<") && list->kind != KIND_KEYWORDS))
            break;
        if ((c == '=' || c == '"') && take_raw_words(list, &i, &element))
            continue;
        if (c == '"' || c == '(') {
            const struct token token = mci_token(value, i);

            if (token.unclosed)
                break;
            i = token.end;
        } else if (c == '@') {
            element.has_at = true;
            element.like_address |= i > start && !is_space(value.data[i - 1]) &&
                                    i + 1 < value.size && !is_space(value.data[i + 1]);
            i = after_at(value, i);
        } else if (c != '=' || !take_word(value, &i, start >= list->commas_from, &element)) {
            i++;
        }
    }
    element.end = i;
    return element;
}

static struct list_element scan_one(struct element_scanner *list, size_t start)
{
    const struct list_element element = scan_element(list, start);

    if (!element.comma_in_word || !element.has_at || list->kind == KIND_KEYWORDS)
        return element;
    /* Beside an @, a comma inside a word may well part two addresses, so it is read that way. */
    list->commas_from = element.end;
    return scan_element(list, start);
}

static bool is_empty(const struct element_scanner *list, const struct list_element *element)
{
    return mci_skip_cfws(text_slice(list->value, 0, element->end), element->start) == element->end;
}

static bool has_capital(mc_text text)
{
    for (size_t i = mci_skip_cfws(text, 0); is_graphic(text_at(text, i)) && text.data[i] != '(';
         i++)
        if (text.data[i] != to_lower(text.data[i]))
            return true;
    return false;
}

/* Whether it could be the "Widgets" of "Widgets, Inc. <hi@example.com>". */
static bool may_start_name(const struct element_scanner *list, const struct list_element *element)
{
    const mc_text text = text_slice(list->value, element->start, element->end);

    return text_at(list->value, element->end) == ',' && !text_has(text, '@') &&
           !is_empty(list, element) &&
           (list->kind == KIND_AUTHORS || !is_local_address(text) || has_capital(text));
}

/* `separated` is false right after an address. */
static struct list_element next_element(struct element_scanner *list, size_t start, bool separated)
{
    const struct list_element first = scan_one(list, start);

    if (list->stance == AS_WRITTEN || list->kind == KIND_KEYWORDS || !separated ||
        start < list->joins_from || !may_start_name(list, &first))
        return first;

    struct element_scanner ahead = *list;
    struct list_element last = first;
    while (may_start_name(&ahead, &last))
        last = scan_one(&ahead, last.end + 1);
    list->joins_from = last.start;
    if (text_at(list->value, last.end) != '<' ||
        (is_empty(list, &last) && list->kind != KIND_AUTHORS))
        return first;
    last.start = start;
    last.joined = true;
    return last;
}

/* ---- The spans of a list ---- */

static void walk_phrase(mc_text value, const struct list_element *element, enum name_role role,
                        const struct visitor *visitor)
{
    const mc_text text = text_slice(value, 0, element->end);

    for (size_t i = element->start; i < text.size;) {
        const size_t start = mci_skip_cfws(text, i);
        size_t end = start;

        mci_walk_tokens(text_slice(text, i, start), SPAN_PLAIN, visitor);
        for (i = start; i < text.size && text.data[i] != '(';) {
            struct token token = mci_token(text, i);

            if (token.end > element->raw_start && i <= element->raw_start)
                token = (struct token){TOKEN_ATOM, i, trim_end(text).size, false};
            i = token.end;
            if (token.type != TOKEN_SPACE)
                end = i;
        }
        const struct span name = {.type = SPAN_NAME,
                                  .text = text_slice(text, start, end),
                                  .role = role,
                                  .glued_before = start > 0 && !is_space(value.data[start - 1]),
                                  .glued_after = end < value.size && !is_space(value.data[end]),
                                  .like_address = element->like_address && role != NAME_KEYWORD,
                                  .joined = element->joined,
                                  .torn = element->torn,
                                  .raw_size =
                                      end > element->raw_start ? end - element->raw_start : 0};
        if (end > start)
            visitor->visit(visitor->state, &name);
        i = end;
    }
}

/* The element has no < after it, so any > at its end closes nothing. */
static size_t before_stray_brackets(mc_text value, const struct list_element *element)
{
    size_t end = element->end;

    for (size_t i = end; i > element->start && is_one_of(value.data[i - 1], "> \t\r"); i--)
        if (value.data[i - 1] == '>')
            end = i - 1;
    return end;
}

static void walk_without_brackets(const struct element_scanner *list, struct list_element element,
                                  bool separated, const struct visitor *visitor)
{
    const mc_text value = list->value;
    const size_t end = element.end;

    if (list->stance == AS_MEANT)
        element.end = before_stray_brackets(value, &element);
    const mc_text text = text_slice(value, element.start, element.end);
    const size_t name_size =
        element.has_at && list->stance == AS_MEANT ? name_before_address(text) : 0;

    if (name_size)
        walk_phrase(value,
                    &(struct list_element){
                        .start = element.start, .end = element.start + name_size, .raw_start = end},
                    NAME_OF_BARE_ADDRESS, visitor);
    if (element.has_at ||
        (separated && !is_one_of(text_at(value, end), "\"(") && is_local_address(text))) {
        walk_bare_addresses(text_from(text, name_size), list->stance, visitor);
    } else {
        /* A rewritten name is quoted, and a stray > inside the quotes would join it for good. */
        element.end = before_stray_brackets(value, &element);
        walk_phrase(value, &element, NAME_ALONE, visitor);
    }
    visit(visitor, SPAN_PLAIN, text_slice(value, element.end, end));
}

bool mci_walk_addresses(mc_text value, enum field_kind kind, enum stance stance,
                        const struct visitor *visitor)
{
    struct element_scanner list = {.value = value, .kind = kind, .stance = stance};
    bool separated = true, torn = false;

    for (size_t i = 0; i < value.size;) {
        const struct list_element element = next_element(&list, i, separated);
        const char next = text_at(value, element.end);

        torn |= element.torn && stance == AS_WRITTEN;
        if (kind == KIND_KEYWORDS)
            walk_phrase(value, &element, NAME_KEYWORD, visitor);
        else if (next == '<' || next == ':')
            walk_phrase(value, &element, next == '<' ? NAME_OF_MAILBOX : NAME_OF_GROUP, visitor);
        else
            walk_without_brackets(&list, element, separated, visitor);
        if (element.end == value.size)
            break;

        enum span_type type = SPAN_PLAIN;

        if (next == '<') {
            type = SPAN_ADDRESS;
            i = mci_address_end(value, element.end, stance);
        } else if (next == '"' || next == '(') {
            type = SPAN_UNCLOSED;
            i = value.size;
        } else {
            i = element.end + 1;
        }
        separated = type != SPAN_ADDRESS;
        visit(visitor, type, text_slice(value, element.end, i));
    }
    return torn;
}
