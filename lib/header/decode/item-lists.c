/* This file has the decoder's calls that give what programs want from a field: its addresses, ids,
 * type and parameters, without the syntax around them. */
#include "header/decode/reader.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/span-rewrite.h"
#include "header/decode/text-reader.h"
#include "header/syntax/addresses.h"
#include "header/syntax/field-kinds.h"
#include "header/syntax/field-walk.h"
#include "header/syntax/mime-tokens.h"

/* ---- Bare tokens ---- */

static void take_uncommented(struct reader *reader, mc_text value, bool spaced, struct buffer *out)
{
    for (size_t i = mci_skip_cfws(value, 0), end = i; i < value.size;
         i = mci_skip_cfws(value, end)) {
        if (spaced && i > end)
            buffer_put(out, ' ');
        for (end = i; end < value.size && mci_skip_cfws(value, end) == end;)
            end = mci_token(value, end).end;
        mci_read_plain(reader, text_slice(value, i, end), out);
    }
}

/* Fill `out` with a type, disposition, encoding, version or date, without its comments. */
static void bare_token(struct reader *reader, enum field_kind kind, mc_text value,
                       struct buffer *out)
{
    if (kind == KIND_TOKENS || kind == KIND_VERSION) {
        take_uncommented(reader, value, kind == KIND_TOKENS, out);
    } else if (kind == KIND_TYPE ? mci_take_type(value, out) : mci_take_single(value, out)) {
        buffer_lower(out, 0);
    } else {
        /* RFC 2045 5.2 and 6.1. RFC 2183 gives no default. */
        buffer_clear(out);
        if (kind != KIND_DISPOSITION) {
            buffer_add(out, kind == KIND_TYPE ? TEXT("text/plain") : TEXT("7bit"));
            reader_note(reader, MC_HEADER_BAD_TYPE);
        }
    }
}

/* ---- Names ---- */

/* Add text with one space for each run of blanks that is not in quotes. */
static void squeeze_blanks(mc_text text, bool has_quotes, struct buffer *out)
{
    for (size_t i = 0, end; i < text.size; i = end) {
        if (is_blank(text.data[i])) {
            end = skip_blanks(text, i);
            buffer_put(out, ' ');
            continue;
        }
        for (end = i; end < text.size && !is_blank(text.data[end]);)
            end = has_quotes && text.data[end] == '"' ? mci_token(text, end).end : end + 1;
        buffer_add(out, text_slice(text, i, end));
    }
}

/* These two add a name to `out`, unquoted and with its blanks squeezed, and overwrite `scratch`. */
static void read_listed_name(struct reader *reader, const struct span *name, struct buffer *scratch,
                             struct buffer *out)
{
    const size_t raw_start = name->text.size - name->raw_size;
    struct span squeezed = *name;

    squeeze_blanks(text_slice(name->text, 0, raw_start), true, buffer_clear(scratch));
    const size_t start = scratch->size;
    squeeze_blanks(text_from(name->text, raw_start), false, scratch);
    squeezed.text = buffer_text(scratch);
    squeezed.raw_size = scratch->size - start;
    if (!reader->failed)
        mci_read_name(reader, &squeezed, out);
}

static void read_comment_as_name(struct reader *reader, mc_text comment, struct buffer *scratch,
                                 struct buffer *out)
{
    squeeze_blanks(text_slice(comment, 1, comment.size - 1), false, buffer_clear(scratch));
    mci_read_text(reader, buffer_text(scratch),
                  (struct place){.context = IN_COMMENT, .quoted_pairs = true}, out);
}

/* ---- Addresses and ids, without the obsolete syntax of RFC 5322 section 4 ---- */

static mc_text without_brackets(mc_text text)
{
    return trim_end_of(text_from(text, skip_any(text, 0, "<")), "> \t\r");
}

static void add_without_blanks(mc_text text, struct buffer *out)
{
    for (size_t i = 0, end; (i = skip_blanks(text, i)) < text.size; i = end) {
        end = skip_nonblanks(text, i);
        buffer_add(out, text_slice(text, i, end));
    }
}

static mc_text made_safe(struct reader *reader, mc_text text, struct buffer *out)
{
    mci_read_plain(reader, text, buffer_clear(out));
    /* An unclosed quote takes in the white space at the end of the field. */
    return trim_end(buffer_text(out));
}

/* An address less its brackets, route, comments and white space. It may be stored in `out`. */
static mc_text plain_address(struct reader *reader, mc_text span, struct buffer *out)
{
    struct buffer *const address = buffer_clear(&reader->joined);
    const size_t start = span.data[0] == '<' ? 1 : 0;
    const size_t simple_end = mci_skip_simple_address(span, start);
    bool parted = false;

    if (simple_end == span.size || text_equal(text_from(span, simple_end), TEXT(">")))
        return text_slice(span, start, simple_end);
    mci_note_word_in_address(reader, span);
    if (mci_is_exchange_path(span))
        return made_safe(reader, without_brackets(span), out);
    for (size_t i = mci_skip_cfws(span, 0); i < span.size && span.data[i] != '>';) {
        const size_t end = mci_address_token_end(span, i);
        const mc_text so_far = buffer_text(address);
        const char c = span.data[i];

        /* Two words stay two: joined, they would be somebody else's address. */
        if (parted && so_far.size && !is_one_of(c, ".@") &&
            !is_one_of(so_far.data[so_far.size - 1], ".@"))
            buffer_put(address, ' ');
        if (c == '<' || (c == ':' && is_one_of(text_at(buffer_text(address), 0), ",@")))
            buffer_clear(address);
        else if (c == '[')
            add_without_blanks(text_slice(span, i, end), address);
        else
            buffer_add(address, text_slice(span, i, end));
        i = mci_skip_cfws(span, end);
        parted = i > end;
    }
    return made_safe(reader, buffer_text(address), out);
}

/* Between two letters, parentheses are no comment of RFC 5322 4.5.4, but part of the id. */
static bool is_comment_in_id(mc_text id, struct token token)
{
    return token.type == TOKEN_COMMENT && !token.unclosed &&
           (token.start == 0 || token.end == id.size ||
            is_one_of(id.data[token.start - 1], " \t.@)") ||
            is_one_of(id.data[token.end], " \t.@("));
}

static void add_without_comments(mc_text text, struct buffer *out)
{
    for (size_t i = 0; i < text.size;) {
        const struct token token = mci_token(text, i);

        if (token.type == TOKEN_QUOTED)
            buffer_add(out, text_slice(text, i, token.end));
        else if (!is_comment_in_id(text, token))
            add_without_blanks(text_slice(text, i, token.end), out);
        i = token.end;
    }
}

/* Fill `out` with a plain id or URL, which has one pair of brackets if it had any. */
static mc_text plain_id(struct reader *reader, mc_text span, bool url, struct buffer *out)
{
    struct buffer *const id = buffer_clear(&reader->joined);
    const bool bracketed = span.data[0] == '<';
    const mc_text text = bracketed ? without_brackets(span) : span;

    if (bracketed)
        buffer_put(id, '<');
    /* Blanks inside come from folding (RFC 2369 section 2), unless they are quoted. */
    if (url)
        add_without_blanks(text, id);
    else
        add_without_comments(text, id);
    if (bracketed)
        buffer_put(id, '>');
    return made_safe(reader, buffer_text(id), out);
}

/* ---- Lists ---- */

/* An extent is a text in decoder->result, which moves as it grows. */
struct extent {
    uint32_t start, size;
};

#define NO_EXTENT ((struct extent){UINT32_MAX, 0})

struct entry {
    struct extent name, value, group;
};

struct collector {
    mc_decoder *decoder;
    enum field_kind kind;
    bool bare;          /* Lines are written, not entries. */
    bool brackets_only; /* The field has prose, so only <...> counts. */
    bool recovering;
    enum name_role role;
    bool named;         /* decoder->decoded holds a name that is still to be used. */
    bool wants_comment; /* The last entry has no name, and no separator has come since. */
    bool has_group, has_comment, has_content;
    mc_text suspect; /* a name that looks like an address, until its own address comes */
    struct extent group;
};

/* End the text that starts at an offset of the result. */
static struct extent end_text(mc_decoder *decoder, size_t start)
{
    mci_decoder_display(decoder, start);
    const struct extent extent = {(uint32_t)start, (uint32_t)(decoder->result.size - start)};
    buffer_put(&decoder->result, '\0');
    return extent;
}

static struct extent store_text(mc_decoder *decoder, mc_text text)
{
    const size_t start = decoder->result.size;

    buffer_add(&decoder->result, text);
    return end_text(decoder, start);
}

static void add_line(mc_decoder *decoder, mc_text text)
{
    if (text.size) {
        buffer_add(&decoder->result, text);
        buffer_put(&decoder->result, '\n');
    }
}

static struct extent take_name(struct collector *collector)
{
    const mc_text name =
        collector->named ? trim(buffer_text(&collector->decoder->decoded)) : TEXT("");

    collector->named = false;
    return store_text(collector->decoder, name);
}

static void add_entry(struct collector *collector, mc_text address)
{
    struct entry entry = {.name = take_name(collector), .group = collector->group};

    collector->wants_comment = entry.name.size == 0 && address.size;
    entry.value = store_text(collector->decoder, address);
    buffer_push(&collector->decoder->items, &entry, sizeof entry);
}

/* Finish a name that no address will follow. */
static void end_name(struct collector *collector)
{
    if (!collector->named)
        return;
    if (collector->bare)
        add_line(collector->decoder, trim(buffer_text(&collector->decoder->decoded)));
    else if (collector->role == NAME_OF_GROUP)
        collector->group = take_name(collector);
    else
        add_entry(collector, TEXT(""));
    collector->named = false;
}

static void add_name(struct collector *collector, const struct span *span)
{
    struct buffer *const name = &collector->decoder->decoded;

    mci_note_joined_name(&collector->decoder->reader, collector->kind, span);
    if (span->like_address && text_has(span->text, '@'))
        collector->suspect = span->text;
    if (collector->bare && span->role != NAME_KEYWORD)
        return;
    if (!collector->named)
        buffer_clear(name);
    else if (span->text.data[0] != ',')
        buffer_put(name, ' ');
    read_listed_name(&collector->decoder->reader, span, &collector->decoder->line, name);
    collector->named = true;
    collector->role = span->role;
}

/* "jo@example.com (Jo Roe)" is the older way to give a name. */
static void name_by_comment(struct collector *collector, mc_text comment)
{
    mc_decoder *const d = collector->decoder;

    read_comment_as_name(&d->reader, comment, &d->line, buffer_clear(&d->decoded));
    const struct extent name = store_text(d, trim(buffer_text(&d->decoded)));

    if (!d->reader.failed) {
        struct entry *const entries = (void *)d->items.data;
        const size_t count = d->items.size / sizeof *entries;

        entries[count - 1].name = name;
    }
    collector->wants_comment = name.size == 0;
}

static void add_address(struct collector *collector, mc_text span)
{
    mc_decoder *const decoder = collector->decoder;
    const mc_text address = plain_address(&decoder->reader, span, &decoder->line);

    /* Many mailers repeat the address as its name, and then nothing is left out. */
    if (collector->suspect.size && !is_named(collector->suspect, address))
        reader_note(&decoder->reader, MC_HEADER_ADDRESS_IN_NAME);
    collector->suspect.size = 0;
    if (collector->bare)
        add_line(decoder, address);
    else
        add_entry(collector, address);
}

static void add_id(struct collector *collector, mc_text span)
{
    mc_decoder *const d = collector->decoder;

    if (collector->brackets_only && span.data[0] != '<')
        return;
    if (collector->kind == KIND_PATH)
        add_address(collector, span);
    else
        add_line(d, plain_id(&d->reader, span, collector->kind == KIND_URLS, &d->line));
}

static void add_parameter(mc_decoder *decoder, const struct parameter *parameter)
{
    struct entry entry = {.group = NO_EXTENT};
    size_t start = decoder->result.size;

    mci_read_plain(&decoder->reader, parameter_name(parameter), &decoder->result);
    buffer_lower(&decoder->result, start);
    entry.name = end_text(decoder, start);
    start = decoder->result.size;
    mci_parameter_value(&decoder->reader, parameter, &decoder->result);
    entry.value = end_text(decoder, start);
    buffer_push(&decoder->items, &entry, sizeof entry);
}

static void take_separator(struct collector *collector, char separator)
{
    end_name(collector);
    collector->wants_comment = false;
    collector->has_group |= separator == ':';
    if (separator == ';')
        collector->group = NO_EXTENT;
}

static void collect(void *state, const struct span *span)
{
    struct collector *const collector = state;
    struct reader *const reader = &collector->decoder->reader;
    const char first = span->text.data[0];

    if (span->type == SPAN_COMMENT) {
        collector->has_comment = true;
        if (collector->wants_comment && !collector->named)
            name_by_comment(collector, span->text);
        return;
    }
    collector->has_content |=
        span->type == SPAN_PLAIN ? !is_one_of(first, " \t\r,;:") : span->role != NAME_OF_GROUP;
    if (span->type == SPAN_NAME) {
        add_name(collector, span);
    } else if (span->type == SPAN_ADDRESS) {
        add_address(collector, span->text);
    } else if (span->type == SPAN_ID) {
        add_id(collector, span->text);
    } else if (span->type == SPAN_PARAMETER && mci_is_given(reader, span->parameter)) {
        add_parameter(collector->decoder, span->parameter);
    } else if (span->type == SPAN_PLAIN && is_one_of(first, ",;:")) {
        take_separator(collector, first);
    } else if (span->type == SPAN_UNCLOSED && !collector->recovering &&
               !has_parameters(collector->kind) && (text_has(span->text, '<') || first == '"')) {
        /* A stray quote or parenthesis does not hide the addresses after it. */
        collector->recovering = true;
        mci_walk(collector->kind, AS_MEANT, text_from(span->text, 1), NULL,
                 &(struct visitor){collect, collector});
    }
}

/* Old mailers wrote "<id>; from jo@example.org on Monday", where the address is no id. */
static void look_for_prose(void *state, const struct span *span)
{
    bool *const has_prose = state;

    if (span->type == SPAN_PLAIN && !is_one_of(span->text.data[0], " \t\r,;"))
        *has_prose = true;
}

/* Whether only what stands in angle brackets counts. */
static bool wants_brackets(enum field_kind kind, mc_text value)
{
    bool has_prose = false;

    if (kind == KIND_PATH || kind == KIND_URLS)
        return text_has(value, '<');
    if (kind == KIND_IDS && text_has(value, '<'))
        mci_walk(kind, AS_MEANT, value, NULL, &(struct visitor){look_for_prose, &has_prose});
    return has_prose;
}

/* Returns false, with nothing added, unless the text is simple ids in brackets, and blanks. */
static bool collect_simple_ids(mc_decoder *decoder, mc_text text)
{
    for (size_t i = 0, end; i < text.size; i = skip_blanks(text, end + 1)) {
        end = mci_skip_simple_address(text, i + 1);
        if (text.data[i] != '<' || text_at(text, end) != '>') {
            buffer_clear(&decoder->result);
            return false;
        }
        add_line(decoder, text_slice(text, i, end + 1));
    }
    return true;
}

/* Many fields have only simple ids or one simple address, and need no walk. Returns true for
 * those. */
static bool collect_simple(struct collector *collector, mc_text text)
{
    if (collector->kind == KIND_IDS)
        return collect_simple_ids(collector->decoder, text);
    if (has_addresses(collector->kind) && mci_skip_simple_address(text, 0) == text.size &&
        text_has(text, '@')) {
        add_address(collector, text);
        return true;
    }
    return false;
}

static size_t skip_dot_atom(mc_text text, size_t offset)
{
    while (is_alnum(text_at(text, offset)) || is_one_of(text_at(text, offset), ".-_+=%'~#$&*/!"))
        offset++;
    return offset;
}

/* Mailman's archives hide a sender as "mia at example.org (Mia Roth)". Without the comment and the
 * dot, such words are as likely a name. Returns true if the value has that form. */
static bool collect_archived_sender(struct collector *collector, mc_text text)
{
    const mc_text at = TEXT(" at ");

    if (collector->kind != KIND_AUTHORS || !text_ends(text, TEXT(")")))
        return false;
    const mc_text local = text_slice(text, 0, skip_dot_atom(text, 0));

    if (!local.size || !text_starts(text_from(text, local.size), at))
        return false;
    const mc_text rest = text_from(text, local.size + at.size);
    const mc_text domain = text_slice(rest, 0, skip_dot_atom(rest, 0));
    const struct token comment = mci_token(rest, skip_blanks(rest, domain.size));

    if (!text_has(domain, '.') || comment.type != TOKEN_COMMENT || comment.unclosed ||
        comment.end != rest.size)
        return false;
    struct buffer *const address = buffer_clear(&collector->decoder->decoded);

    buffer_add(address, local);
    buffer_put(address, '@');
    buffer_add(address, domain);
    if (collector->decoder->reader.failed)
        return true;
    add_address(collector, buffer_text(address));
    if (collector->wants_comment)
        name_by_comment(collector, text_from(rest, comment.start));
    return true;
}

static void collect_all(mc_decoder *decoder, enum field_kind kind, mc_text value, bool bare)
{
    struct collector collector = {
        .decoder = decoder, .kind = kind, .bare = bare, .group = NO_EXTENT};

    if (collect_simple(&collector, trim(value)) || collect_archived_sender(&collector, trim(value)))
        return;
    collector.brackets_only = wants_brackets(kind, value);
    mci_walk(kind, AS_MEANT, value, &decoder->reader.parameters,
             &(struct visitor){collect, &collector});
    end_name(&collector);
    /* A bounce has the path <>. */
    if (bare && !decoder->result.size &&
        (collector.has_content || (collector.has_comment && !collector.has_group)) &&
        !(kind == KIND_PATH && text_holds(value, TEXT("<>"))))
        reader_note(&decoder->reader, MC_HEADER_NO_ITEMS);
}

mc_status mc_decode_list(mc_decoder *decoder, mc_text name, mc_text value)
{
    const enum field_kind kind = mci_field_kind(name);
    const mc_status status = mci_decoder_begin(decoder, kind, &value);

    if (status != MC_OK)
        return status;
    if (has_addresses(kind) || has_parameters(kind))
        collect_all(decoder, kind, value, false);
    if (reader_status(&decoder->reader) != MC_OK)
        buffer_clear(&decoder->items);
    return reader_status(&decoder->reader);
}

static mc_text text_of(const mc_decoder *decoder, struct extent extent)
{
    if (extent.start == NO_EXTENT.start)
        return (mc_text){NULL, 0};
    return (mc_text){decoder->result.data + extent.start, extent.size};
}

const mc_item *mc_decoder_item(mc_decoder *decoder, size_t index)
{
    const struct entry *const entries = (void *)decoder->items.data;

    if (index >= decoder->items.size / sizeof *entries)
        return NULL;
    decoder->item =
        (mc_item){text_of(decoder, entries[index].name), text_of(decoder, entries[index].value),
                  text_of(decoder, entries[index].group)};
    return &decoder->item;
}

mc_status mc_decode_bare(mc_decoder *decoder, mc_text name, mc_text value, mc_text *result)
{
    const enum field_kind kind = mci_field_kind(name);
    const mc_status status = mci_decoder_begin(decoder, kind, &value);

    if (status != MC_OK)
        return status;
    if (kind == KIND_TEXT || !may_hold_words(kind)) {
        mci_decode_spans(decoder, kind, value, FOR_PRINTING, buffer_clear(&decoder->line));
        buffer_add(&decoder->result, trim(buffer_text(&decoder->line)));
        buffer_put(&decoder->result, '\n');
    } else if (has_bare_token(kind)) {
        bare_token(&decoder->reader, kind, value, buffer_clear(&decoder->line));
        add_line(decoder, buffer_text(&decoder->line));
        if (!decoder->line.size && trim(value).size)
            reader_note(&decoder->reader, MC_HEADER_NO_ITEMS);
    } else {
        collect_all(decoder, kind, value, true);
    }
    return mci_decoder_end(decoder, result);
}
