#include "header/encode/typed-addresses.h"

#include "header/encode/typed-names.h"
#include "header/encode/typed-syntax.h"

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
    return mci_skip_typed_comments(text, segment->start) >= segment->end;
}

static struct segment with_address(mc_text text, size_t start, size_t address_start,
                                   size_t address_end)
{
    const size_t end = mci_skip_typed_comments(text, address_end);
    const char next = text_at(text, end);

    return (struct segment){start, end, address_start, address_end,
                            (char)(is_one_of(next, ",;") ? next : '\0')};
}

/* The offset past an address that is a word of its own. */
static size_t bare_word_end(mc_text text, size_t start)
{
    const bool starts_word = start == 0 || is_one_of(text.data[start - 1], " \t,;:>)");
    const size_t end = starts_word ? mci_bare_end(text, start, TIGHT) : 0;

    return end && (end == text.size || is_one_of(text.data[end], " \t,;(")) ? end : 0;
}

/* An address in angle brackets wins over all that stands before it in its segment. */
static struct segment scan_segment(struct segments *list, size_t start)
{
    const mc_text text = list->text;
    size_t i = mci_skip_typed_comments(text, start), end = mci_bare_end(text, i, SPACED);
    struct segment bare = {0};

    if (end && mci_ends_item(text, end))
        return with_address(text, start, i, end);
    for (; i < text.size && !is_one_of(text.data[i], ",;:");
         i = end ? end : mci_typed_token_end(text, i)) {
        if (text.data[i] == '<' && (end = mci_bracketed_end(text, i)))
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
        segment.address_end &&
        (list->text.data[segment.address_start] == '<' ||
         mci_skip_typed_comments(list->text, segment.start) < segment.address_start);
    return list->name_follows;
}

/* One word with no capital is a local address, if separators stand around it. But before a name it
 * starts that name, unless a comma comes between and the field is one of recipients. */
static struct segment as_local_address(struct segments *list, struct segment segment)
{
    const mc_text text = list->text;
    const size_t start = mci_skip_typed_comments(text, segment.start),
                 end = mci_local_end(text, start);

    if (!end || !mci_ends_item(text, end) ||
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
    size_t first = mci_skip_typed_comments(text, ahead.next);

    while (text_at(text, first) == ',')
        first = mci_skip_typed_comments(text, first + 1);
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
    if (mci_has_like_address(name) && mci_has_any(trim(name), " \t") && !m->segments.is_of_authors)
        reader_note(reader, MC_HEADER_ADDRESS_IN_NAME);
    mci_add_typed_name(name, m->out);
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
    const bool gains_brackets = is_bare && mci_skip_typed_comments(name, 0) < name.size;
    const bool ends_in_separator =
        mci_skip_typed_comments(text, segment->start) == segment->address_start &&
        is_one_of(text_at(text, segment->start - 1), ",;");

    /* In "Jo Roe, a@b" and in "a@@b c@d", the first item is a recipient who would be lost. */
    if (gains_brackets && (ends_in_separator || mci_has_like_address(name)))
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
    const bool has_name = mci_skip_typed_comments(text, m->done) < segment->end;

    if (segment->separator == ':' && has_name && !m->in_group && is_closed_group(m)) {
        put_name(m, segment->end);
        copy_until(m, segment->end + 1);
        m->in_group = true;
        m->segments.in_name = false;
    } else if (segment->separator != ':') {
        m->is_joined = true;
        /* This was meant for an address, and must not vanish into the next one's name. */
        if (mci_has_like_address(text_slice(text, segment->start, segment->end)))
            refuse_rest(m, segment->end);
    }
}

void mci_mend_typed_addresses(mc_encoder *encoder, mc_text typed, struct buffer *out)
{
    struct mending m = {.encoder = encoder,
                        .segments = {.text = typed, .is_of_authors = encoder->kind == KIND_AUTHORS},
                        .out = out};

    if (mci_nests_too_deep(typed))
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
