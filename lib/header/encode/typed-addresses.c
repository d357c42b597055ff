#include "header/encode/typed-addresses.h"

#include "header/syntax/addresses.h"

/* Each function here whose name ends in _end returns the offset past what it has found, or 0. */

/* ---- Quotes and comments, which may be lone signs ---- */

/* Each parenthesis that is never closed costs a search to the end, so their number is limited. */
static bool nests_too_deep(mc_text text)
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
static bool stands_apart(mc_text text, size_t start, size_t end)
{
    return !(start && is_atom_at(text, start - 1)) && !is_atom_at(text, end);
}

static bool is_smiley(mc_text text, size_t parenthesis)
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
static size_t enclosure_end(mc_text text, size_t start)
{
    const bool is_comment = text.data[start] == '(';
    const size_t end = closed_end(text, start, is_comment ? '(' : '"');

    if (!end || (is_comment ? !is_smiley(text, start) : stands_apart(text, start, end)))
        return end;
    return holds_address(text_slice(text, start, end)) ? 0 : end;
}

static size_t skip_comments(mc_text text, size_t offset)
{
    for (;;) {
        const size_t start = skip_blanks(text, offset);

        offset = text_at(text, start) == '(' ? enclosure_end(text, start) : 0;
        if (!offset)
            return start;
    }
}

/* The offset past an atom, an enclosure, blanks or a sign. A backslash stays with its quote. */
static size_t step(mc_text text, size_t start)
{
    if (text.data[start] == '\\' && is_one_of(text_at(text, start + 1), "\\\"()"))
        return start + 2;
    if (!is_one_of(text.data[start], "\"("))
        return mci_token(text, start).end;
    const size_t end = enclosure_end(text, start);

    return end ? end : start + 1;
}

/* ---- Addresses (RFC 5322 3.4.1 and 4.4) ---- */

/* The obsolete syntax allows blanks and comments beside each dot and @. */
enum spacing { TIGHT, SPACED };

static size_t skip_spacing(mc_text text, size_t offset, enum spacing spacing)
{
    return spacing == SPACED ? skip_comments(text, offset) : offset;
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

static size_t bare_end(mc_text text, size_t start, enum spacing spacing)
{
    const size_t end = dotted_end(text, start, spacing, true);

    return end ? domain_end(text, skip_spacing(text, end, spacing), spacing) : 0;
}

/* An address with no domain, such as root, is one on this host. */
static size_t local_end(mc_text text, size_t start)
{
    const size_t end = dotted_end(text, start, TIGHT, false);
    const mc_text word = text_slice(text, start, end ? end : start);

    return is_ascii(word) && !text_holds(word, TEXT("=?")) ? end : 0;
}

static size_t skip_route(mc_text text, size_t start)
{
    bool has_domain = false;

    for (size_t i = start, end;; i = skip_comments(text, end)) {
        if (text_at(text, i) == ':' && has_domain)
            return skip_comments(text, i + 1);
        end = text_at(text, i) == ',' ? i + 1 : domain_end(text, i, SPACED);
        if (!end)
            return start;
        has_domain = has_domain || text.data[i] == '@';
    }
}

/* Whether only blanks and comments come before the next comma or semicolon, or the end. */
static bool ends_item(mc_text text, size_t offset)
{
    offset = skip_comments(text, offset);
    return offset == text.size || is_one_of(text.data[offset], ",;");
}

/* In Help <IT> <a@b>, the first brackets are part of the name. */
static size_t bracketed_end(mc_text text, size_t bracket)
{
    const size_t start = skip_route(text, skip_comments(text, bracket + 1));
    const size_t whole_end = bare_end(text, start, SPACED);
    const size_t end = whole_end ? whole_end : dotted_end(text, start, TIGHT, false);
    const size_t close = end ? skip_comments(text, end) : 0;

    if (!end || text_at(text, close) != '>')
        return 0;
    return whole_end || ends_item(text, close + 1) ? close + 1 : 0;
}

/* ---- Segments ---- */

/* A segment is text up to the next comma, semicolon or colon, or up to the end of an address. */
struct segment {
    size_t start, end;
    size_t address_start, address_end; /* Both are 0 if it has no address. */
    char separator;                    /* the sign at its end, or NUL */
};

struct segments {
    mc_text text;
    bool is_of_authors;
    size_t next;
    bool in_name; /* The segments since the last address have begun a name. */
    /* What has been found by looking ahead holds up to these offsets, so that work stays linear. */
    size_t no_bracket_before, words_end;
    bool name_follows;
};

static bool is_blank_segment(mc_text text, const struct segment *segment)
{
    return skip_comments(text, segment->start) >= segment->end;
}

static struct segment with_address(mc_text text, size_t start, size_t address_start,
                                   size_t address_end)
{
    const size_t end = skip_comments(text, address_end);
    const char next = text_at(text, end);

    return (struct segment){start, end, address_start, address_end,
                            (char)(is_one_of(next, ",;") ? next : '\0')};
}

/* The offset past an address that is a word of its own. */
static size_t bare_word_end(mc_text text, size_t start)
{
    const bool starts_word = start == 0 || is_one_of(text.data[start - 1], " \t,;:>)");
    const size_t end = starts_word ? bare_end(text, start, TIGHT) : 0;

    return end && (end == text.size || is_one_of(text.data[end], " \t,;(")) ? end : 0;
}

/* An address in angle brackets wins over all that stands before it in its segment. */
static struct segment scan_segment(struct segments *list, size_t start)
{
    const mc_text text = list->text;
    size_t i = skip_comments(text, start), end = bare_end(text, i, SPACED);
    struct segment bare = {0};

    if (end && ends_item(text, end))
        return with_address(text, start, i, end);
    for (; i < text.size && !is_one_of(text.data[i], ",;:"); i = end ? end : step(text, i)) {
        if (text.data[i] == '<' && (end = bracketed_end(text, i)))
            return with_address(text, start, i, end);
        end = bare_word_end(text, i);
        if (end && !bare.address_end)
            bare = with_address(text, start, i, end);
        if (end && i < list->no_bracket_before)
            return bare;
    }
    if (!bare.address_end)
        return (struct segment){.start = start, .end = i, .separator = text_at(text, i)};
    list->no_bracket_before = i;
    return bare;
}

static size_t after(const struct segment *segment)
{
    return segment->separator ? segment->end + 1 : segment->end;
}

/* Whether the words from here on lead to an address that could have them in its name. */
static bool leads_to_name(struct segments *list, size_t start)
{
    struct segments ahead = *list;
    struct segment segment;

    if (start <= list->words_end)
        return list->name_follows;
    for (segment = scan_segment(&ahead, start);
         !segment.address_end && segment.separator && !is_blank_segment(list->text, &segment);)
        segment = scan_segment(&ahead, after(&segment));
    list->words_end = segment.start;
    list->name_follows =
        segment.address_end && (list->text.data[segment.address_start] == '<' ||
                                skip_comments(list->text, segment.start) < segment.address_start);
    return list->name_follows;
}

/* One word with no capital is a local address, if separators stand around it. But before a name it
 * starts that name, unless a comma comes between and the field is one of recipients. */
static struct segment as_local_address(struct segments *list, struct segment segment)
{
    const mc_text text = list->text;
    const size_t start = skip_comments(text, segment.start), end = local_end(text, start);

    if (!end || !ends_item(text, end) ||
        (segment.start > 0 && !is_one_of(text.data[segment.start - 1], ",;:")))
        return segment;
    for (size_t i = start; i < end; i++)
        if (text.data[i] != to_lower(text.data[i]))
            return segment;
    if ((list->is_of_authors || segment.separator == ';') && leads_to_name(list, after(&segment)))
        return segment;
    return with_address(text, segment.start, start, end);
}

static struct segment next_segment(struct segments *list)
{
    struct segment segment = scan_segment(list, list->next);

    if (!segment.address_end && !list->in_name)
        segment = as_local_address(list, segment);
    list->next = after(&segment);
    if (segment.address_end)
        list->in_name = false;
    else if (segment.separator == ':' || !is_blank_segment(list->text, &segment))
        list->in_name = true;
    return segment;
}

/* ---- Names ---- */

/* Whether it is atoms, quoted strings and comments, and dots after the first word. */
static bool is_phrase(mc_text name)
{
    const size_t first = skip_comments(name, 0);

    for (size_t i = first, end; i < name.size; i = end) {
        end = is_one_of(name.data[i], "\"(") ? enclosure_end(name, i) : mci_token(name, i).end;
        if (!end || is_one_of(name.data[i], i == first ? ".)<>[]:;@\\," : ")<>[]:;@\\,"))
            return false;
    }
    return true;
}

/* Whether a name has an @ inside a word or at its end, outside quotes and comments. */
static bool has_like_address(mc_text name)
{
    for (size_t i = 0; i < name.size; i = step(name, i))
        if (name.data[i] == '@' && i && !is_blank(name.data[i - 1]))
            return true;
    return false;
}

/* Quoted strings that stand apart lose their quotes. All other signs are text. */
static void add_in_quotes(mc_text words, struct buffer *out)
{
    buffer_put(out, '"');
    for (size_t i = 0, end; i < words.size; i = end) {
        end = step(words, i);
        if (words.data[i] == '"' && end > i + 1 && stands_apart(words, i, end))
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
static void add_name(mc_text name, struct buffer *out)
{
    const bool is_valid = is_phrase(name);
    size_t done = 0;

    for (size_t i = 0, end; i < name.size && !is_valid; i = end) {
        end = step(name, i);
        if (name.data[i] == '(' && end > i + 1 && stands_apart(name, i, end) &&
            !is_smiley(name, i)) {
            add_words(text_slice(name, done, i), out);
            buffer_add(out, text_slice(name, i, end));
            done = end;
        }
    }
    add_words(text_from(name, done), out);
}

/* ---- The list ---- */

struct mending {
    mc_encoder *encoder;
    struct segments segments;
    struct buffer *out;
    size_t done;    /* All before this offset has been written. What follows may be a name. */
    bool is_joined; /* That name runs across a comma or a semicolon. */
    bool needs_comma;
    bool in_group;
    bool no_group_closes; /* No semicolon from here on follows an address. */
};

/* Whether a semicolon closes the group that the last segment would open. */
static bool is_closed_group(struct mending *m)
{
    struct segments ahead = m->segments;
    const mc_text text = ahead.text;
    size_t first = skip_comments(text, ahead.next);

    while (text_at(text, first) == ',')
        first = skip_comments(text, first + 1);
    if (text_at(text, first) == ';')
        return true;
    for (ahead.in_name = false; !m->no_group_closes && ahead.next < text.size;) {
        const struct segment segment = next_segment(&ahead);

        if (segment.separator == ';' && !ahead.in_name)
            return true;
    }
    m->no_group_closes = true;
    return false;
}

/* Copy the typed text up to an offset. */
static void copy_until(struct mending *m, size_t end)
{
    buffer_add(m->out, text_slice(m->segments.text, m->done, end));
    m->done = end;
}

/* Write the name that ends at an offset, after a comma if that is missing. */
static void put_name(struct mending *m, size_t end)
{
    struct reader *const reader = &m->encoder->reader;
    mc_text name = text_slice(m->segments.text, m->done, end);

    if (m->needs_comma) {
        m->out->size = trim_end(buffer_text(m->out)).size;
        buffer_add(m->out, TEXT(", "));
        name = text_from(name, skip_blanks(name, 0));
    }
    if (m->is_joined && !m->segments.is_of_authors)
        reader_note(reader, MC_HEADER_JOINED_NAME);
    if (has_like_address(name) && mci_has_any(trim(name), " \t") && !m->segments.is_of_authors)
        reader_note(reader, MC_HEADER_ADDRESS_IN_NAME);
    add_name(name, m->out);
    m->done = end;
    m->needs_comma = m->is_joined = false;
}

/* Refuse the field for the text that has not been written, up to an offset. */
static void refuse_rest(struct mending *m, size_t end)
{
    const bool has_at = text_has(text_slice(m->segments.text, m->done, end), '@');

    refuse(m->encoder, has_at ? MC_MALFORMED_ADDRESS : MC_LONE_NAME);
}

static void put_mailbox(struct mending *m, const struct segment *segment)
{
    const mc_text text = m->segments.text, name = text_slice(text, m->done, segment->address_start);
    const bool is_bare = text.data[segment->address_start] != '<';
    const bool gains_brackets = is_bare && skip_comments(name, 0) < name.size;
    const bool ends_in_separator = skip_comments(text, segment->start) == segment->address_start &&
                                   is_one_of(text_at(text, segment->start - 1), ",;");

    /* In "Jo Roe, a@b" and in "a@@b c@d", the first item is a recipient who would be lost. */
    if (gains_brackets && (ends_in_separator || has_like_address(name)))
        refuse_rest(m, segment->address_start);
    put_name(m, segment->address_start);
    if (gains_brackets)
        buffer_put(m->out, '<');
    copy_until(m, segment->address_end);
    if (gains_brackets)
        buffer_put(m->out, '>');
    m->needs_comma = true;
}

/* End a segment that is no part of a name. A semicolon outside a group is left out. */
static void put_separator(struct mending *m, const struct segment *segment)
{
    const bool is_kept = segment->separator == ',' || (segment->separator == ';' && m->in_group);

    copy_until(m, is_kept ? segment->end + 1 : segment->end);
    m->done = after(segment);
    if (is_kept)
        m->needs_comma = segment->separator == ';';
    else if (segment->separator && is_blank(text_at(m->segments.text, m->done)))
        m->out->size = trim_end(buffer_text(m->out)).size;
    if (segment->separator == ';')
        m->in_group = false;
}

static void take_words(struct mending *m, const struct segment *segment)
{
    const mc_text text = m->segments.text;
    const bool has_name = skip_comments(text, m->done) < segment->end;

    if (segment->separator == ':' && has_name && !m->in_group && is_closed_group(m)) {
        put_name(m, segment->end);
        copy_until(m, segment->end + 1);
        m->in_group = true;
        m->segments.in_name = false;
    } else if (segment->separator != ':') {
        m->is_joined = true;
        /* This was meant for an address, and must not vanish into the next one's name. */
        if (has_like_address(text_slice(text, segment->start, segment->end)))
            refuse_rest(m, segment->end);
    }
}

void mci_mend_typed_addresses(mc_encoder *encoder, mc_text typed, struct buffer *out)
{
    struct mending m = {.encoder = encoder,
                        .segments = {.text = typed, .is_of_authors = encoder->kind == KIND_AUTHORS},
                        .out = out};

    if (nests_too_deep(typed))
        refuse(encoder, MC_MALFORMED_ADDRESS);
    while (m.segments.next < typed.size && encoder->status == MC_OK) {
        const struct segment segment = next_segment(&m.segments);

        if (segment.address_end)
            put_mailbox(&m, &segment);
        if (m.segments.in_name)
            take_words(&m, &segment);
        else
            put_separator(&m, &segment);
    }
    if (m.done < typed.size || m.in_group)
        refuse_rest(&m, typed.size);
}
