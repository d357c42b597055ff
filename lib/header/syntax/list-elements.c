#include "header/syntax/list-elements.h"

#include "header/syntax/bare-addresses.h"
#include "header/syntax/encoded-words.h"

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

/*
 * Right before a <, words can only be a name, so they may hold more: all but brackets and
 * backslashes, or an @ with a separator. True if such words, perhaps in quotes, start at *offset.
 */
static bool take_raw_words(struct element_scanner *list, size_t *offset, struct element *element)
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
        ((element->at || text_has(words, '@')) && mci_has_any(words, ",;")))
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

/*
 * The offset past an @, and past a domain literal after it, whose colons part nothing. That holds
 * for an unclosed one too, or rewriting a name after it could close it. Only a closed one holds
 * commas.
 */
static size_t after_at(mc_text value, size_t at)
{
    size_t end = mci_skip_cfws(value, at + 1);

    if (text_at(value, end) != '[')
        return at + 1;
    end = mci_address_token_end(value, end) - 1;
    return skip_until(value, end, "]\"(<,;");
}

static struct element scan(struct element_scanner *list, size_t start)
{
    const char *const separators = list->kind == KIND_KEYWORDS ? "," : ",;:<";
    const mc_text value = list->value;
    struct element element = {.start = start, .raw_start = value.size};
    size_t i = start;

    while (i < value.size && !is_one_of(value.data[i], separators)) {
        const char c = value.data[i];

        if ((c == '=' || c == '"') && take_raw_words(list, &i, &element))
            continue;
        if (c == '"' || c == '(') {
            const struct token token = mci_token(value, i);

            if (token.unclosed)
                break;
            i = token.end;
        } else if (c == '@') {
            element.at = true;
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

static struct element scan_one(struct element_scanner *list, size_t start)
{
    const struct element element = scan(list, start);

    if (!element.comma_in_word || !element.at || list->kind == KIND_KEYWORDS)
        return element;
    /* Beside an @, a comma inside a word may well part two addresses, so it does. */
    list->commas_from = element.end;
    return scan(list, start);
}

static bool is_empty(const struct element_scanner *list, const struct element *element)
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
static bool may_start_name(const struct element_scanner *list, const struct element *element)
{
    const mc_text text = text_slice(list->value, element->start, element->end);

    return text_at(list->value, element->end) == ',' && !text_has(text, '@') &&
           !is_empty(list, element) &&
           (list->kind == KIND_AUTHORS || !mci_is_local_address(text) || has_capital(text));
}

struct element mci_next_element(struct element_scanner *list, size_t start, bool separated)
{
    const struct element first = scan_one(list, start);

    if (list->stance == AS_WRITTEN || list->kind == KIND_KEYWORDS || !separated ||
        start < list->joins_from || !may_start_name(list, &first))
        return first;

    struct element_scanner ahead = *list;
    struct element last = first;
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
