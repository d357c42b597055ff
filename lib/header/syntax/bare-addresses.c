#include "header/syntax/bare-addresses.h"

#include "header/syntax/token-spans.h"

size_t mci_address_token_end(mc_text text, size_t start)
{
    size_t end = start + 1;

    while (text.data[start] == '[' && end < text.size && !is_one_of(text.data[end], "[]\"(<>;"))
        end++;
    return text.data[start] == '[' && text_at(text, end) == ']' ? end + 1
                                                                : mci_token(text, start).end;
}

/* RFC 5322 4.4 allows white space and comments only beside these. */
static bool is_joint(mc_text text, size_t end, size_t next)
{
    return is_one_of(text.data[end - 1], ".@") || is_one_of(text.data[next], ".@");
}

static size_t find_end(mc_text text, size_t start, enum stance stance, bool *has_at)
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

size_t mci_bare_address_end(mc_text text, size_t start)
{
    return find_end(text, start, AS_MEANT, &(bool){false});
}

size_t mci_name_before_address(mc_text text)
{
    size_t start = 0, i;
    bool in_word = false; /* senders leave blanks in encoded-words */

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

bool mci_is_local_address(mc_text text)
{
    const size_t start = mci_skip_cfws(text, 0);
    size_t end = start;

    while (is_graphic(text_at(text, end)) && !is_one_of(text.data[end], "()>[]\\\","))
        end++;
    return end > start && mci_skip_cfws(text, end) == text.size &&
           !text_holds(text_slice(text, start, end), TEXT("=?"));
}

void mci_walk_bare_addresses(mc_text text, enum stance stance, const struct visitor *visitor)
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
            (stance == AS_MEANT && !first ? mci_name_before_address(text_from(text, start)) : 0);
        visit(visitor, SPAN_FIXED, text_slice(text, start, i));
        start = i;
        i = find_end(text, start, stance, &has_at);
        visit(visitor, has_at || first ? SPAN_ADDRESS : SPAN_FIXED, text_slice(text, start, i));
    }
}
