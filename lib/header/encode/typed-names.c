#include "header/encode/typed-names.h"

#include "header/encode/typed-syntax.h"

/* Whether it is atoms, quoted strings and comments, and dots after the first word. */
static bool is_phrase(mc_text name)
{
    const size_t first = mci_skip_typed_comments(name, 0);

    for (size_t i = first, end; i < name.size; i = end) {
        end = is_one_of(name.data[i], "\"(") ? mci_enclosure_end(name, i) : mci_token(name, i).end;
        if (!end || is_one_of(name.data[i], i == first ? ".)<>[]:;@\\," : ")<>[]:;@\\,"))
            return false;
    }
    return true;
}

/* Whether a name has an @ inside a word or at its end, outside quotes and comments. */
bool mci_has_like_address(mc_text name)
{
    for (size_t i = 0; i < name.size; i = mci_typed_token_end(name, i))
        if (name.data[i] == '@' && i && !is_blank(name.data[i - 1]))
            return true;
    return false;
}

/* Quoted strings that stand apart lose their quotes. All other signs are text. */
static void add_in_quotes(mc_text words, struct buffer *out)
{
    buffer_put(out, '"');
    for (size_t i = 0, end; i < words.size; i = end) {
        end = mci_typed_token_end(words, i);
        if (words.data[i] == '"' && end > i + 1 && mci_stands_apart(words, i, end))
            buffer_add(out, text_slice(words, i + 1, end - 1));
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
        if (name.data[i] == '(' && end > i + 1 && mci_stands_apart(name, i, end) &&
            !mci_is_smiley(name, i)) {
            add_words(text_slice(name, done, i), out);
            buffer_add(out, text_slice(name, i, end));
            done = end;
        }
    }
    add_words(text_from(name, done), out);
}
