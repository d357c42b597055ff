#include "header/encode/typed-syntax.h"

#include "header/syntax/addresses.h"

/* Each function here whose name ends in _end returns the offset past what it has found, or 0. */

/* ---- Quotes and comments, which may be lone signs ---- */

/* Each parenthesis that is never closed costs a search to the end, so their number is limited. */
bool mci_nests_too_deep(mc_text text)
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

/* The offset past a quoted string or comment, as `opener` says, if it is closed. */
static size_t closed_end(mc_text text, size_t start, char opener)
{
    if (text_at(text, start) != opener)
        return 0;
    const struct token token = mci_token(text, start);

    return token.unclosed ? 0 : token.end;
}

static bool is_atom_at(mc_text text, size_t offset)
{
    return offset < text.size && !is_one_of(text.data[offset], SPECIALS " \t");
}

/* Whether a quoted string or comment has its signs where people put them, and not inside words. */
bool mci_stands_apart(mc_text text, size_t start, size_t end)
{
    return !(start && is_atom_at(text, start - 1)) && !is_atom_at(text, end);
}

bool mci_is_smiley(mc_text text, size_t parenthesis)
{
    const mc_text before = text_slice(text, 0, parenthesis);

    return text_ends(before, TEXT(":")) || text_ends(before, TEXT(":-"));
}

/* Whether it has an @ between two atoms, and then a sign that ends an address. */
static bool holds_address(mc_text text)
{
    for (size_t at = 1; (at = text_find(text, at, '@')) < text.size; at++)
        if (is_atom_at(text, at - 1) && is_atom_at(text, at + 1))
            return mci_has_any(text_from(text, at), ",;>");
    return false;
}

/* The offset past a quoted string or comment. Two inch marks or two smileys make none if there is
 * an address between them, as in 5" Disks <a@b>, 3" Disks <c@d>. */
size_t mci_enclosure_end(mc_text text, size_t start)
{
    const bool is_comment = text.data[start] == '(';
    const size_t end = closed_end(text, start, is_comment ? '(' : '"');

    if (!end || (is_comment ? !mci_is_smiley(text, start) : mci_stands_apart(text, start, end)))
        return end;
    return holds_address(text_slice(text, start, end)) ? 0 : end;
}

size_t mci_skip_typed_comments(mc_text text, size_t offset)
{
    for (;;) {
        const size_t start = skip_blanks(text, offset);

        offset = text_at(text, start) == '(' ? mci_enclosure_end(text, start) : 0;
        if (!offset)
            return start;
    }
}

/* The offset past an atom, an enclosure, blanks or a sign. A backslash stays with its quote. */
size_t mci_typed_token_end(mc_text text, size_t start)
{
    if (text.data[start] == '\\' && is_one_of(text_at(text, start + 1), "\\\"()"))
        return start + 2;
    if (!is_one_of(text.data[start], "\"("))
        return mci_token(text, start).end;
    const size_t end = mci_enclosure_end(text, start);

    return end ? end : start + 1;
}

/* ---- Addresses (RFC 5322 3.4.1 and 4.4) ---- */

static size_t skip_spacing(mc_text text, size_t offset, enum spacing spacing)
{
    return spacing == SPACED ? mci_skip_typed_comments(text, offset) : offset;
}

static size_t atom_end(mc_text text, size_t start)
{
    return is_atom_at(text, start) ? mci_token(text, start).end : 0;
}

/* The offset past words with dots between them. Only a local part may have quoted ones. */
static size_t dotted_end(mc_text text, size_t start, enum spacing spacing, bool is_local_part)
{
    for (;;) {
        const size_t quoted_end = is_local_part ? closed_end(text, start, '"') : 0;
        const size_t end = quoted_end ? quoted_end : atom_end(text, start);
        const size_t next = end ? skip_spacing(text, end, spacing) : 0;

        if (!end || text_at(text, next) != '.')
            return end;
        start = skip_spacing(text, next + 1, spacing);
    }
}

/* The offset past an @ and the domain after it. */
static size_t domain_end(mc_text text, size_t at, enum spacing spacing)
{
    if (text_at(text, at) != '@')
        return 0;
    const size_t start = skip_spacing(text, at + 1, spacing);

    if (text_at(text, start) != '[')
        return dotted_end(text, start, spacing, false);
    const size_t end = mci_address_token_end(text, start);

    return end > start + 1 && !text_has(text_slice(text, start, end), '\\') ? end : 0;
}

size_t mci_bare_end(mc_text text, size_t start, enum spacing spacing)
{
    const size_t end = dotted_end(text, start, spacing, true);

    return end ? domain_end(text, skip_spacing(text, end, spacing), spacing) : 0;
}

/* An address with no domain, such as root, is one on this host. */
size_t mci_local_end(mc_text text, size_t start)
{
    const size_t end = dotted_end(text, start, TIGHT, false);
    const mc_text word = text_slice(text, start, end ? end : start);

    return is_ascii(word) && !text_holds(word, TEXT("=?")) ? end : 0;
}

static size_t skip_route(mc_text text, size_t start)
{
    bool has_domain = false;

    for (size_t i = start, end;; i = mci_skip_typed_comments(text, end)) {
        if (text_at(text, i) == ':' && has_domain)
            return mci_skip_typed_comments(text, i + 1);
        end = text_at(text, i) == ',' ? i + 1 : domain_end(text, i, SPACED);
        if (!end)
            return start;
        has_domain = has_domain || text.data[i] == '@';
    }
}

/* Whether only blanks and comments come before the next comma or semicolon, or the end. */
bool mci_ends_item(mc_text text, size_t offset)
{
    offset = mci_skip_typed_comments(text, offset);
    return offset == text.size || is_one_of(text.data[offset], ",;");
}

/* In Help <IT> <a@b>, the first brackets are part of the name. */
size_t mci_bracketed_end(mc_text text, size_t bracket)
{
    const size_t start = skip_route(text, mci_skip_typed_comments(text, bracket + 1));
    const size_t whole_end = mci_bare_end(text, start, SPACED);
    const size_t end = whole_end ? whole_end : dotted_end(text, start, TIGHT, false);
    const size_t close = end ? mci_skip_typed_comments(text, end) : 0;

    if (!end || text_at(text, close) != '>')
        return 0;
    return whole_end || mci_ends_item(text, close + 1) ? close + 1 : 0;
}
