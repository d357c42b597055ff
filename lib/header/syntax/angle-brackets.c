#include "header/syntax/angle-brackets.h"

#include "header/syntax/bare-addresses.h"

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
    return mci_bare_address_end(open, mci_skip_cfws(open, start));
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
