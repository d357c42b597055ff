#include "header/syntax/mime-tokens.h"

#include "simd/find.h"

static inline lanes ends_token(lanes v)
{
    /* RFC 2045 5.1: the tspecials include all from : to @, and from [ to ]. */
    return (v <= ' ') | (v == 0x7f) | (v == '"') | (v == '(') | (v == ')') | (v == ',') |
           (v == '/') | ((v >= ':') & (v <= '@')) | ((v >= '[') & (v <= ']'));
}

static size_t token_end(mc_text value, size_t offset)
{
    return offset < value.size ? find_near(value, offset, ends_token) : offset;
}

/* Add the token after any comments, and move past it and any more comments. False if none. */
static bool take_token(mc_text value, size_t *offset, struct buffer *out)
{
    const size_t start = mci_skip_cfws(value, *offset), end = token_end(value, start);

    buffer_add(out, text_slice(value, start, end));
    *offset = mci_skip_cfws(value, end);
    return end > start;
}

/* Whether only parameters follow, perhaps without their semicolon. */
static bool is_complete(mc_text value, size_t offset)
{
    const size_t end = token_end(value, offset);

    return offset == value.size || is_one_of(value.data[offset], ";,") ||
           (end > offset && is_space(value.data[offset - 1]) &&
            text_at(value, mci_skip_cfws(value, end)) == '=');
}

bool mci_take_type(mc_text value, struct buffer *out)
{
    size_t i = 0;

    if (!take_token(value, &i, out) || text_at(value, i++) != '/')
        return false;
    buffer_put(out, '/');
    return take_token(value, &i, out) && is_complete(value, i);
}

bool mci_take_single(mc_text value, struct buffer *out)
{
    size_t i = mci_skip_cfws(value, 0);
    const bool quoted = text_at(value, i) == '"'; /* Some senders quote it, wrongly. */

    if (quoted)
        i++;
    if (!take_token(value, &i, out))
        return false;
    return is_complete(value, quoted && text_at(value, i) == '"' ? mci_skip_cfws(value, i + 1) : i);
}

/* Each of these moves past one thing and the comments after it, or returns false. */

static bool skip_comments(mc_text value, size_t *offset)
{
    while (is_one_of(text_at(value, *offset), " \t(")) {
        const struct token token = mci_token(value, *offset);

        if (token.unclosed)
            return false;
        *offset = token.end;
    }
    return true;
}

static bool skip_token(mc_text value, size_t *offset)
{
    const size_t start = *offset;

    *offset = token_end(value, start);
    return *offset > start && skip_comments(value, offset);
}

static bool skip_mark(mc_text value, size_t *offset, char mark)
{
    if (text_at(value, *offset) != mark)
        return false;
    ++*offset;
    return skip_comments(value, offset);
}

static bool skip_value(mc_text value, size_t *offset)
{
    if (text_at(value, *offset) != '"')
        return skip_token(value, offset);
    const struct token quoted = mci_token(value, *offset);

    *offset = quoted.end;
    return !quoted.unclosed && skip_comments(value, offset);
}

bool mci_is_exact_type(mc_text value)
{
    size_t i = 0;

    if (!skip_comments(value, &i) || !skip_token(value, &i) || !skip_mark(value, &i, '/') ||
        !skip_token(value, &i))
        return false;
    while (i < value.size) {
        if (!skip_mark(value, &i, ';'))
            return false;
        if (i < value.size &&
            (!skip_token(value, &i) || !skip_mark(value, &i, '=') || !skip_value(value, &i)))
            return false;
    }
    return true;
}

mc_text mci_charset_token(mc_text value)
{
    const size_t start = skip_any(value, 0, " \t'\"");
    const size_t end = skip_until(value, start, " \t\r,;'\"(");

    return text_slice(value, start, end);
}
