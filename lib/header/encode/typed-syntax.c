#include "header/encode/typed-syntax.h"

#include "header/syntax/addresses.h"

/* ---- Tokens ---- */

size_t mci_closed_end(mc_text text, size_t start, char opener)
{
    if (text_at(text, start) != opener)
        return 0;
    const struct token token = mci_token(text, start);

    return token.unclosed ? 0 : token.end;
}

static size_t atom_end(mc_text text, size_t start)
{
    size_t end = start;

    while (is_atom_at(text, end))
        end++;
    return end > start ? end : 0;
}

size_t mci_typed_token_end(mc_text text, size_t start)
{
    const char first = text.data[start];

    if (first == '\\' && is_one_of(text_at(text, start + 1), "\\\"()"))
        return start + 2;
    if (is_blank(first))
        return skip_blanks(text, start);
    const size_t end =
        is_one_of(first, "\"(") ? mci_closed_end(text, start, first) : atom_end(text, start);

    return end ? end : start + 1;
}

size_t mci_skip_spacing(mc_text text, size_t offset)
{
    for (;;) {
        const size_t start = skip_blanks(text, offset);

        offset = mci_closed_end(text, start, '(');
        if (!offset)
            return start;
    }
}

bool mci_ends_item(mc_text text, size_t offset)
{
    offset = mci_skip_spacing(text, offset);
    return offset == text.size || is_one_of(text.data[offset], ITEM_ENDS);
}

/* ---- Finding addresses (RFC 5322 3.4.1 and 4.4) ---- */

static size_t skip_if_spaced(mc_text text, size_t offset, enum spacing spacing)
{
    return spacing == SPACED ? mci_skip_spacing(text, offset) : offset;
}

/* The offset past words with dots between them. Only a local part may have quoted ones. */
static size_t dotted_end(mc_text text, size_t start, enum spacing spacing, bool is_local_part)
{
    for (;;) {
        const size_t quoted_end = is_local_part ? mci_closed_end(text, start, '"') : 0;
        const size_t end = quoted_end ? quoted_end : atom_end(text, start);
        const size_t next = end ? skip_if_spaced(text, end, spacing) : 0;

        if (!end || text_at(text, next) != '.')
            return end;
        start = skip_if_spaced(text, next + 1, spacing);
    }
}

/* The offset past an @ and the domain after it. */
static size_t domain_end(mc_text text, size_t at, enum spacing spacing)
{
    if (text_at(text, at) != '@')
        return 0;
    const size_t start = skip_if_spaced(text, at + 1, spacing);

    if (text_at(text, start) != '[')
        return dotted_end(text, start, spacing, false);
    const size_t end = mci_address_token_end(text, start);

    return end > start + 1 && !mci_has_any(text_slice(text, start, end), "\\\n" LONE_SIGNS) ? end
                                                                                            : 0;
}

size_t mci_bare_end(mc_text text, size_t start, enum spacing spacing)
{
    const size_t end = dotted_end(text, start, spacing, true);

    return end ? domain_end(text, skip_if_spaced(text, end, spacing), spacing) : 0;
}

size_t mci_local_end(mc_text text, size_t start)
{
    const size_t end = dotted_end(text, start, TIGHT, false);
    const mc_text word = text_slice(text, start, end ? end : start);
    bool has_alnum = false;

    for (size_t i = 0; i < word.size; i++) {
        if (word.data[i] != to_lower(word.data[i]))
            return 0;
        if (is_alnum(word.data[i]))
            has_alnum = true;
    }
    if (!has_alnum || !mci_is_printable(word) || text_holds(word, TEXT("=?")))
        return 0;
    return mci_ends_item(text, end) ? end : 0;
}

static size_t skip_route(mc_text text, size_t start)
{
    bool has_domain = false;

    for (size_t i = start, end;; i = mci_skip_spacing(text, end)) {
        if (text_at(text, i) == ':' && has_domain)
            return mci_skip_spacing(text, i + 1);
        end = text_at(text, i) == ',' ? i + 1 : domain_end(text, i, SPACED);
        if (!end)
            return start;
        has_domain = has_domain || text.data[i] == '@';
    }
}

/* In Help <IT> <a@b>, the first brackets are part of the name. */
size_t mci_bracketed_end(mc_text text, size_t bracket)
{
    const size_t start = skip_route(text, mci_skip_spacing(text, bracket + 1));
    const size_t whole_end = mci_bare_end(text, start, SPACED);
    const size_t end = whole_end ? whole_end : dotted_end(text, start, TIGHT, false);
    const size_t close = end ? mci_skip_spacing(text, end) : 0;

    if (!end || text_at(text, close) != '>')
        return 0;
    return whole_end || mci_ends_item(text, close + 1) ? close + 1 : 0;
}

/* ---- Writing an address ---- */

/* Add words and the dots between them. If one of several is quoted, they share a pair of quotes. */
static void add_dotted(mc_text words, struct buffer *out)
{
    bool has_quotes = false;

    for (size_t i = 0; i < words.size; i = mci_typed_token_end(words, i))
        if (words.data[i] == '"')
            has_quotes = true;
    if (has_quotes)
        buffer_put(out, '"');
    for (size_t i = 0, end; i < words.size; i = mci_skip_spacing(words, end)) {
        end = mci_typed_token_end(words, i);
        buffer_add(out, words.data[i] == '"' ? text_slice(words, i + 1, end - 1)
                                             : text_slice(words, i, end));
    }
    if (has_quotes)
        buffer_put(out, '"');
}

/* RFC 5322 allows more, but no host has it in its name. Text that is not ASCII is refused later,
 * with advice. */
static bool is_host_name(mc_text domain)
{
    for (size_t i = 0; i < domain.size; i++)
        if (is_graphic(domain.data[i]) && !is_alnum(domain.data[i]) &&
            !is_one_of(domain.data[i], "-._"))
            return false;
    return true;
}

/* By the obsolete syntax "Dr. who@x" is one address, but a person may mean a name and who@x. */
static bool has_full_stop(mc_text bare)
{
    for (size_t i = 0; i < bare.size; i = mci_typed_token_end(bare, i))
        if (bare.data[i] == '.' && is_atom_at(bare, i - 1) && is_blank(text_at(bare, i + 1)))
            return true;
    return false;
}

enum address_form mci_add_plain_address(mc_text written, struct buffer *out)
{
    const bool is_bare = written.data[0] != '<';
    const size_t first = is_bare ? 0 : mci_skip_spacing(written, 1);
    const size_t start = skip_route(written, first);
    const mc_text local = text_slice(written, start, dotted_end(written, start, SPACED, true));
    const size_t at = mci_skip_spacing(written, start + local.size), out_start = out->size;

    add_dotted(local, out);
    bool is_obsolete = start > first || !text_equal(text_from(buffer_text(out), out_start), local);

    if (text_at(written, at) == '@') {
        const mc_text domain =
            text_slice(written, mci_skip_spacing(written, at + 1), domain_end(written, at, SPACED));

        buffer_put(out, '@');
        const size_t domain_start = out->size;

        if (domain.data[0] == '[') {
            buffer_add(out, domain);
        } else {
            add_dotted(domain, out);
            if (!is_host_name(text_from(buffer_text(out), domain_start)))
                return ADDRESS_DOUBTFUL;
        }
        is_obsolete = is_obsolete || out->size - domain_start != domain.size;
    }
    if (!is_obsolete)
        return ADDRESS_MODERN;
    return is_bare && has_full_stop(written) ? ADDRESS_DOUBTFUL : ADDRESS_OBSOLETE;
}
