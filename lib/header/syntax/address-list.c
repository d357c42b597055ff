#include "header/syntax/address-list.h"

#include "header/syntax/angle-brackets.h"
#include "header/syntax/encoded-words.h"
#include "header/syntax/token-spans.h"

/* What stands before the next separator or angle bracket. */
struct element {
    size_t start, end;
    bool at;           /* outside quotes and comments */
    bool like_address; /* see struct span */
    bool comma_in_word;
};

/* Senders leave some specials raw in a name's words. Those that cannot hide an address pass. */
static bool take_word(mc_text value, size_t *offset, bool commas, struct element *element)
{
    struct word word;

    if (!mci_word_at(value, *offset, &word))
        return false;
    const mc_text text = text_slice(value, word.start, word.end);
    const bool comma = text_has(text, ','), at = text_has(text, '@');
    if (mci_has_any(text, "()<>:;\\\"") || (comma && (at || !commas)))
        return false;
    element->comma_in_word |= comma;
    element->at |= at;
    *offset = word.end;
    return true;
}

/*
 * The offset past an @, and past a domain literal after it, whose colons part nothing. That holds
 * for an unclosed one too, or rewriting a name after it could close it.
 */
static size_t after_at(mc_text value, size_t at)
{
    size_t end = at + 1;

    if (text_at(value, end) == '[')
        while (end < value.size && !is_one_of(value.data[end], "]\"(<,;"))
            end++;
    return end;
}

static struct element scan(mc_text value, size_t start, const char *separators, bool commas)
{
    struct element element = {.start = start};
    size_t i = start;

    while (i < value.size && !is_one_of(value.data[i], separators)) {
        if (value.data[i] == '"' || value.data[i] == '(') {
            const struct token token = mci_token(value, i);

            if (token.unclosed)
                break;
            i = token.end;
        } else if (value.data[i] == '@') {
            element.at = true;
            element.like_address |= i > start && !is_space(value.data[i - 1]) &&
                                    i + 1 < value.size && !is_space(value.data[i + 1]);
            i = after_at(value, i);
        } else if (value.data[i] != '=' || !take_word(value, &i, commas, &element)) {
            i++;
        }
    }
    element.end = i;
    return element;
}

static void walk_phrase(mc_text value, const struct element *element, enum name_role role,
                        const struct visitor *visitor)
{
    const mc_text text = text_slice(value, 0, element->end);

    for (size_t i = element->start; i < text.size;) {
        const size_t start = mci_skip_cfws(text, i);
        size_t end = start;

        mci_walk_tokens(text_slice(text, i, start), SPAN_PLAIN, visitor);
        for (i = start; i < text.size && text.data[i] != '(';) {
            const struct token token = mci_token(text, i);

            i = token.end;
            if (token.type != TOKEN_SPACE)
                end = i;
        }
        const struct span name = {.type = SPAN_NAME,
                                  .text = text_slice(text, start, end),
                                  .role = role,
                                  .glued_before = start > 0 && !is_space(value.data[start - 1]),
                                  .glued_after = end < value.size && !is_space(value.data[end]),
                                  .like_address = element->like_address && role != NAME_KEYWORD};
        if (end > start)
            visitor->visit(visitor->state, &name);
        i = end;
    }
}

/* The end of an address with no brackets: white space after its domain, as a comma may be lost. */
static size_t bare_address_end(mc_text text, size_t start, bool *has_at)
{
    size_t end = start;

    for (size_t i = start; i < text.size; i = mci_skip_cfws(text, end)) {
        if (i > end && *has_at && !is_one_of(text.data[i], ".@") &&
            !is_one_of(text.data[end - 1], ".@"))
            break;
        *has_at |= text.data[i] == '@';
        end = mci_token(text, i).end;
    }
    return end;
}

static void walk_bare(mc_text text, const struct visitor *visitor)
{
    bool first = true;

    for (size_t i = 0; i < text.size; first = false) {
        const size_t start = mci_skip_cfws(text, i);
        bool has_at = false;

        mci_walk_tokens(text_slice(text, i, start), SPAN_PLAIN, visitor);
        i = bare_address_end(text, start, &has_at);
        visit(visitor, has_at || first ? SPAN_ADDRESS : SPAN_FIXED, text_slice(text, start, i));
    }
}

/* One plain word, such as root, is an address on this host. Anything else there is a name. */
static bool is_local_address(mc_text text)
{
    const size_t start = mci_skip_cfws(text, 0);
    size_t end = start;

    while (is_graphic(text_at(text, end)) && !is_one_of(text.data[end], "()>[]\\\","))
        end++;
    return end > start && mci_skip_cfws(text, end) == text.size &&
           !text_holds(text_slice(text, start, end), TEXT("=?"));
}

/* `separated` is false right after an address. */
static void walk_element(mc_text value, const struct element *element, bool separated,
                         const struct visitor *visitor)
{
    const mc_text text = text_slice(value, element->start, element->end);
    const char next = text_at(value, element->end);

    if (next == '<' || next == ':')
        walk_phrase(value, element, next == '<' ? NAME_OF_MAILBOX : NAME_OF_GROUP, visitor);
    else if (element->at || (separated && !is_one_of(next, "\"(") && is_local_address(text)))
        walk_bare(text, visitor);
    else
        walk_phrase(value, element, NAME_ALONE, visitor);
}

void mci_walk_addresses(mc_text value, bool keywords, const struct visitor *visitor)
{
    const char *const separators = keywords ? "," : ",;:<";
    size_t commas_from = 0;
    bool separated = true;

    for (size_t i = 0; i < value.size;) {
        struct element element = scan(value, i, separators, i >= commas_from);

        /* Beside an @, a comma inside a word may well part two addresses, so it does. */
        if (element.comma_in_word && element.at && !keywords) {
            commas_from = element.end;
            element = scan(value, i, separators, false);
        }
        if (keywords)
            walk_phrase(value, &element, NAME_KEYWORD, visitor);
        else
            walk_element(value, &element, separated, visitor);
        if (element.end == value.size)
            return;

        const char next = value.data[element.end];
        const bool unclosed = is_one_of(next, "\"(");
        separated = next != '<';
        i = unclosed ? value.size : separated ? element.end + 1 : mci_angle_end(value, element.end);
        visit(visitor,
              unclosed    ? SPAN_UNCLOSED
              : separated ? SPAN_PLAIN
                          : SPAN_ADDRESS,
              text_slice(value, element.end, i));
    }
}
