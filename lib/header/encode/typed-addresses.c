#include "header/encode/typed-addresses.h"

#include "header/encode/typed-names.h"
#include "header/encode/typed-syntax.h"
#include "header/encode/typed-tidying.h"

/* ---- Segments ---- */

#define SEPARATORS ITEM_ENDS ":"

/* A segment is text up to the next comma, semicolon, colon or line break, or up to the end of an
 * address. */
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
    return mci_skip_spacing(text, segment->start) >= segment->end;
}

static struct segment with_address(mc_text text, size_t start, size_t address_start,
                                   size_t address_end)
{
    const size_t end = mci_skip_spacing(text, address_end);
    const char next = text_at(text, end);

    return (struct segment){start, end, address_start, address_end,
                            (char)(is_one_of(next, ITEM_ENDS) ? next : '\0')};
}

/* The offset past an address that is a word of its own. */
static size_t bare_word_end(mc_text text, size_t start)
{
    const bool starts_word = start == 0 || is_one_of(text.data[start - 1], SEPARATORS " \t>)");
    const size_t end = starts_word ? mci_bare_end(text, start, TIGHT) : 0;

    return end && (end == text.size || is_one_of(text.data[end], ITEM_ENDS " \t(")) ? end : 0;
}

/* An address in angle brackets wins over all that stands before it in its segment. */
static struct segment scan_segment(struct segments *list, size_t start)
{
    const mc_text text = list->text;
    size_t i = mci_skip_spacing(text, start), end = mci_bare_end(text, i, SPACED);
    struct segment bare = {0};

    if (end && mci_ends_item(text, end))
        return with_address(text, start, i, end);
    for (; i < text.size && !is_one_of(text.data[i], SEPARATORS);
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

/* Whether it has an address that is written in angle brackets, or will be. */
static bool is_bracketed(mc_text text, const struct segment *segment)
{
    return segment->address_end &&
           (text.data[segment->address_start] == '<' ||
            mci_skip_spacing(text, segment->start) < segment->address_start);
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
    list->name_follows = is_bracketed(list->text, &segment);
    return list->name_follows;
}

/* A word such as root is a local address, if separators stand around it. But before a name it
 * starts that name, unless a line break comes between, or a comma in a field of recipients. */
static struct segment as_local_address(struct segments *list, struct segment segment)
{
    const mc_text text = list->text;
    const size_t start = mci_skip_spacing(text, segment.start), end = mci_local_end(text, start);
    const bool may_start_name =
        segment.separator == ';' || (list->is_of_authors && segment.separator != '\n');

    if (!end || (segment.start > 0 && !is_one_of(text.data[segment.start - 1], SEPARATORS)))
        return segment;
    if (may_start_name && leads_to_name(list, after(&segment)))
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
    bool has_name;  /* That is more than spacing. */
    bool is_joined; /* That name runs across a comma or a semicolon. */
    bool has_item, needs_comma;
    size_t spare_comma_end; /* Unless this is 0, no item has come after the comma that ends here. */
    bool in_group;
    bool no_group_closes; /* No semicolon from here on follows an address. */
    /* What follows a run of local addresses is sought once, and holds before this offset. */
    size_t locals_end;
    bool name_follows_locals;
};

/* Whether a semicolon closes the group that the last segment would open. */
static bool is_closed_group(struct mending *m)
{
    struct segments ahead = m->segments;
    const mc_text text = ahead.text;
    size_t first = mci_skip_spacing(text, ahead.next);

    while (text_at(text, first) == ',')
        first = mci_skip_spacing(text, first + 1);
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

/* In "a@b Jo <c@d>", a@b may be a recipient who would be lost, or a part of Jo's name. */
static void check_name(struct mending *m, mc_text name, mc_text address)
{
    const enum name_holds holds = mci_address_in_name(name, address);

    if (m->segments.is_of_authors)
        return;
    if (m->is_joined)
        reader_note(&m->encoder->reader, MC_HEADER_JOINED_NAME);
    if (holds == HOLDS_ADDRESS && m->encoder->is_of_recipients)
        refuse(m->encoder, MC_AMBIGUOUS_ADDRESS);
    else if (holds != HOLDS_NO_ADDRESS && mci_has_any(trim(name), " \t"))
        reader_note(&m->encoder->reader, MC_HEADER_ADDRESS_IN_NAME);
}

/* Write the name that ends at an offset, after a comma if that is missing. A group has no address.
 */
static void put_name(struct mending *m, size_t end, mc_text address)
{
    mc_text name = text_slice(m->segments.text, m->done, end);

    if (m->needs_comma) {
        m->out->size = trim_end(buffer_text(m->out)).size;
        buffer_add(m->out, TEXT(", "));
        name = text_from(name, skip_blanks(name, 0));
    }
    check_name(m, name, address);
    mci_add_typed_name(name, m->out);
    m->done = end;
    m->needs_comma = m->has_name = m->is_joined = false;
    m->spare_comma_end = 0;
    m->has_item = true;
}

static bool holds_any_address(mc_text name)
{
    return mci_address_in_name(name, TEXT("")) != HOLDS_NO_ADDRESS;
}

/* Refuse the field for the text that has not been written, up to an offset. */
static void refuse_rest(struct mending *m, size_t end)
{
    const bool has_at = text_has(text_slice(m->segments.text, m->done, end), '@');

    refuse(m->encoder, has_at ? MC_MALFORMED_ADDRESS : MC_LONE_NAME);
}

/* Among authors, a reader would take "root, Jo" for one name. */
static bool would_start_name(struct mending *m, mc_text address)
{
    struct segments ahead = m->segments;

    if (!ahead.is_of_authors || text_has(address, '@'))
        return false;
    if (ahead.next < m->locals_end)
        return m->name_follows_locals;
    m->name_follows_locals = false;
    while (ahead.next < ahead.text.size && !m->name_follows_locals) {
        const struct segment segment = next_segment(&ahead);

        m->name_follows_locals = ahead.in_name || is_bracketed(ahead.text, &segment);
        if (text_has(text_slice(ahead.text, segment.address_start, segment.address_end), '@'))
            break;
    }
    m->locals_end = ahead.next;
    return m->name_follows_locals;
}

static void put_mailbox(struct mending *m, const struct segment *segment)
{
    const mc_text text = m->segments.text, name = text_slice(text, m->done, segment->address_start);
    const mc_text written = text_slice(text, segment->address_start, segment->address_end);
    const enum address_form form = mci_add_plain_address(written, buffer_clear(&m->encoder->token));
    const mc_text plain = buffer_text(&m->encoder->token);
    const bool is_bare = written.data[0] != '<', has_name = mci_skip_spacing(name, 0) < name.size;
    const bool ends_in_separator =
        mci_skip_spacing(text, segment->start) == segment->address_start &&
        is_one_of(text_at(text, segment->start - 1), ",;");

    if (form == ADDRESS_DOUBTFUL)
        refuse(m->encoder, MC_MALFORMED_ADDRESS);
    /* In "Jo Roe, a@b" and in "a@@b c@d", the first item is a recipient who would be lost. */
    if (is_bare && has_name && (ends_in_separator || holds_any_address(name)))
        refuse_rest(m, segment->address_start);
    put_name(m, segment->address_start, plain);

    const bool adds_brackets =
        is_bare ? has_name || would_start_name(m, plain) : form == ADDRESS_OBSOLETE;

    if (adds_brackets)
        buffer_put(m->out, '<');
    buffer_add(m->out, form == ADDRESS_OBSOLETE ? plain : written);
    if (adds_brackets)
        buffer_put(m->out, '>');
    m->done = segment->address_end;
    m->needs_comma = true;
}

/* A comma with no item after it is obsolete (RFC 5322 4.4). Comments may have come since. */
static void drop_spare_comma(struct mending *m)
{
    struct buffer *const out = m->out;
    const size_t end = m->spare_comma_end;

    if (!end || m->encoder->reader.failed)
        return;
    memmove(out->data + end - 1, out->data + end, out->size - end);
    out->size--;
    out->size = trim_end(buffer_text(out)).size;
    m->spare_comma_end = 0;
}

/* End a segment that is no part of a name. Only the first comma after an item is kept, and a
 * semicolon that closes a group. */
static void put_separator(struct mending *m, const struct segment *segment)
{
    copy_until(m, segment->end);
    m->done = after(segment);
    if (segment->separator == ',' && m->needs_comma) {
        buffer_put(m->out, ',');
        m->spare_comma_end = m->out->size;
        m->needs_comma = false;
    } else if (segment->separator == ';' && m->in_group) {
        drop_spare_comma(m);
        buffer_put(m->out, ';');
        m->in_group = false;
        m->needs_comma = true;
    } else if (segment->separator && is_blank(text_at(m->segments.text, m->done))) {
        m->out->size = trim_end(buffer_text(m->out)).size;
    }
}

static void take_words(struct mending *m, const struct segment *segment)
{
    const mc_text text = m->segments.text;

    if (!m->has_name)
        m->has_name = !is_blank_segment(text, segment);
    if (segment->separator == ':' && m->has_name && !m->in_group && is_closed_group(m)) {
        put_name(m, segment->end, TEXT(""));
        copy_until(m, segment->end + 1);
        m->in_group = true;
        m->segments.in_name = false;
        return;
    }
    /* The sign is part of the name now. */
    m->has_name = true;
    if (segment->separator != ':') {
        m->is_joined = true;
        /* This was meant for an address, and must not vanish into the next one's name. */
        if (segment->separator == '\n' ||
            holds_any_address(text_slice(text, segment->start, segment->end)))
            refuse_rest(m, segment->end);
    }
}

void mci_mend_typed_addresses(mc_encoder *encoder, mc_text typed, struct buffer *out)
{
    if (!mci_tidy_typed_list(typed, encoder->reader.mode == READ_FAITHFULLY, &encoder->decoded))
        refuse(encoder, MC_MALFORMED_ADDRESS);
    const mc_text text = buffer_text(&encoder->decoded);
    struct mending m = {.encoder = encoder,
                        .segments = {.text = text, .is_of_authors = encoder->kind == KIND_AUTHORS},
                        .out = out};

    while (m.segments.next < text.size && encoder->status == MC_OK) {
        const struct segment segment = next_segment(&m.segments);

        if (segment.address_end)
            put_mailbox(&m, &segment);
        if (m.segments.in_name)
            take_words(&m, &segment);
        else
            put_separator(&m, &segment);
    }
    if (m.done < text.size || m.in_group)
        refuse_rest(&m, text.size);
    /* A comment alone, such as (a@b), reaches nobody. */
    else if (!m.has_item && !encoder->may_be_empty && text_has(text, '('))
        refuse(encoder, MC_LONE_NAME);
    drop_spare_comma(&m);
}
