#include "header/encode/typed-names.h"

#include "header/encode/typed-syntax.h"

/* ---- Quoting ---- */

/* Whether it is atoms, quoted strings and comments. A dot is obsolete (RFC 5322 4.1). */
static bool is_phrase(mc_text name)
{
    for (size_t i = 0; i < name.size; i = mci_typed_token_end(name, i))
        if (!is_atom_at(name, i) && !is_one_of(name.data[i], " \t\"("))
            return false;
    return true;
}

/* Quoted strings that stand apart lose their quotes. All other signs are text. */
static void add_in_quotes(mc_text words, struct buffer *out)
{
    buffer_put(out, '"');
    for (size_t i = 0, end; i < words.size; i = end) {
        end = mci_typed_token_end(words, i);
        if (words.data[i] == '"' && end > i + 1 && stands_apart(words, i, end))
            buffer_add(out, text_slice(words, i + 1, end - 1));
        else if (words.data[i] == LONE_QUOTE)
            buffer_add(out, TEXT("\\\""));
        else if (words.data[i] == LONE_PARENTHESIS)
            buffer_put(out, '(');
        else
            mci_escape(text_slice(words, i, end), "\\\"", out);
    }
    buffer_put(out, '"');
}

static void add_words(mc_text text, struct buffer *out)
{
    const size_t start = skip_blanks(text, 0);
    const mc_text words = trim(text);

    buffer_add(out, text_slice(text, 0, start));
    if (is_phrase(words))
        buffer_add(out, words);
    else
        add_in_quotes(words, out);
    buffer_add(out, text_from(text, start + words.size));
}

/* Comments that stand apart stay comments, and the words between them are quoted as they need. */
void mci_add_typed_name(mc_text name, struct buffer *out)
{
    const bool is_valid = is_phrase(name);
    size_t done = 0;

    for (size_t i = 0, end; i < name.size && !is_valid; i = end) {
        end = mci_typed_token_end(name, i);
        if (name.data[i] == '(' && stands_apart(name, i, end) && !is_smiley(name, i)) {
            add_words(text_slice(name, done, i), out);
            buffer_add(out, text_slice(name, i, end));
            done = end;
        }
    }
    add_words(text_from(name, done), out);
}

/* ---- Addresses in a name ---- */

/* Whether the @ at an offset is that of this address, with no more of a word on either side. */
static bool is_address_at(mc_text name, size_t at, mc_text address)
{
    const size_t local_size = text_find(address, 0, '@');

    if (local_size > at || local_size == address.size)
        return false;
    const size_t start = at - local_size, end = start + address.size;

    if (!starts_with_name(text_from(name, start), address))
        return false;
    return !is_atom_at(name, start - 1) && text_at(name, start - 1) != '.' &&
           !is_atom_at(name, text_at(name, end) == '.' ? end + 1 : end);
}

/* An @ that starts a word, as in "Bob @Home" or "[@ops]", is no part of an address. */
static bool starts_word(mc_text name, size_t at)
{
    return at == 0 || is_one_of(name.data[at - 1], " \t[,;:") ||
           name.data[at - 1] == LONE_PARENTHESIS;
}

enum name_holds mci_address_in_name(mc_text name, mc_text own)
{
    enum name_holds found = HOLDS_NO_ADDRESS;

    for (size_t i = 0; i < name.size; i = mci_typed_token_end(name, i)) {
        if (name.data[i] != '@' || starts_word(name, i) || is_address_at(name, i, own))
            continue;
        if (i + 1 < name.size && !is_blank(name.data[i + 1]))
            return HOLDS_ADDRESS;
        found = HOLDS_START_OF_ADDRESS;
    }
    return found;
}
