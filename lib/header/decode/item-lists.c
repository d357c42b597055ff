/* What programs want from a field: its addresses, ids, type and parameters, without the syntax. */
#include "header/decode/bare-token.h"
#include "header/decode/listed-name.h"
#include "header/decode/plain-address.h"
#include "header/decode/rfc2231-value.h"
#include "header/decode/span-rewrite.h"
#include "header/decode/text-reader.h"
#include "header/syntax/field-walk.h"

/* A text in decoder->result, which moves as it grows. */
struct extent {
    uint32_t start, size;
};

#define NO_EXTENT ((struct extent){UINT32_MAX, 0})

struct entry {
    struct extent name, value, group;
};

struct job {
    mc_decoder *decoder;
    enum field_kind kind;
    bool bare;          /* write lines, not entries */
    bool brackets_only; /* prose stands around the ids, and its words are none */
    bool recovering;
    enum name_role role;
    bool named;         /* decoder->decoded holds a name that is still to be used */
    bool wants_comment; /* the last entry has no name, and no separator has come since */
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

static struct extent store(mc_decoder *decoder, mc_text text)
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

static struct extent take_name(struct job *job)
{
    const mc_text name = job->named ? trim(buffer_text(&job->decoder->decoded)) : TEXT("");

    job->named = false;
    return store(job->decoder, name);
}

static void add_entry(struct job *job, mc_text address)
{
    struct entry entry = {.name = take_name(job), .group = job->group};

    job->wants_comment = entry.name.size == 0 && address.size;
    entry.value = store(job->decoder, address);
    buffer_push(&job->decoder->items, &entry, sizeof entry);
}

/* Finish a name that no address will follow. */
static void end_name(struct job *job)
{
    if (!job->named)
        return;
    if (job->bare)
        add_line(job->decoder, trim(buffer_text(&job->decoder->decoded)));
    else if (job->role == NAME_OF_GROUP)
        job->group = take_name(job);
    else
        add_entry(job, TEXT(""));
    job->named = false;
}

static void add_name(struct job *job, const struct span *span)
{
    struct buffer *const name = &job->decoder->decoded;

    mci_note_joined_name(&job->decoder->reader, job->kind, span);
    if (span->like_address && text_has(span->text, '@'))
        job->suspect = span->text;
    if (job->bare && span->role != NAME_KEYWORD)
        return;
    if (!job->named)
        buffer_clear(name);
    else if (span->text.data[0] != ',')
        buffer_put(name, ' ');
    mci_read_listed_name(&job->decoder->reader, span, &job->decoder->line, name);
    job->named = true;
    job->role = span->role;
}

/* "jo@example.com (Jo Roe)" is the older way to give a name. */
static void name_by_comment(struct job *job, mc_text comment)
{
    mc_decoder *const d = job->decoder;

    mci_read_comment_as_name(&d->reader, comment, &d->line, buffer_clear(&d->decoded));
    const struct extent name = store(d, trim(buffer_text(&d->decoded)));

    if (!d->reader.failed) {
        struct entry *const entries = (void *)d->items.data;
        const size_t count = d->items.size / sizeof *entries;

        entries[count - 1].name = name;
    }
    job->wants_comment = name.size == 0;
}

static void add_address(struct job *job, mc_text span)
{
    mc_decoder *const decoder = job->decoder;
    const mc_text address = mci_plain_address(&decoder->reader, span, &decoder->line);

    /* Many mailers repeat the address as its name, and then nothing is left out. */
    if (job->suspect.size && !is_named(job->suspect, address))
        reader_note(&decoder->reader, MC_HEADER_ADDRESS_IN_NAME);
    job->suspect.size = 0;
    if (job->bare)
        add_line(decoder, address);
    else
        add_entry(job, address);
}

static void add_id(struct job *job, mc_text span)
{
    mc_decoder *const d = job->decoder;

    if (job->brackets_only && span.data[0] != '<')
        return;
    if (job->kind == KIND_PATH)
        add_address(job, span);
    else
        add_line(d, mci_plain_id(&d->reader, span, job->kind == KIND_URLS, &d->line));
}

static void add_parameter(mc_decoder *decoder, const struct piece *piece)
{
    struct entry entry = {.group = NO_EXTENT};
    size_t start = decoder->result.size;

    mci_read_plain(&decoder->reader, piece_name(piece), &decoder->result);
    buffer_lower(&decoder->result, start);
    entry.name = end_text(decoder, start);
    start = decoder->result.size;
    mci_parameter_value(&decoder->reader, piece, &decoder->result);
    entry.value = end_text(decoder, start);
    buffer_push(&decoder->items, &entry, sizeof entry);
}

static void take_separator(struct job *job, char separator)
{
    end_name(job);
    job->wants_comment = false;
    job->has_group |= separator == ':';
    if (separator == ';')
        job->group = NO_EXTENT;
}

static void collect(void *state, const struct span *span)
{
    struct job *const job = state;
    struct reader *const reader = &job->decoder->reader;
    const char first = span->text.data[0];

    if (span->type == SPAN_COMMENT) {
        job->has_comment = true;
        if (job->wants_comment && !job->named)
            name_by_comment(job, span->text);
        return;
    }
    job->has_content |=
        span->type == SPAN_PLAIN ? !is_one_of(first, " \t\r,;:") : span->role != NAME_OF_GROUP;
    if (span->type == SPAN_NAME) {
        add_name(job, span);
    } else if (span->type == SPAN_ADDRESS) {
        add_address(job, span->text);
    } else if (span->type == SPAN_ID) {
        add_id(job, span->text);
    } else if (span->type == SPAN_PARAMETER && mci_is_given(reader, span->piece)) {
        add_parameter(job->decoder, span->piece);
    } else if (span->type == SPAN_PLAIN && is_one_of(first, ",;:")) {
        take_separator(job, first);
    } else if (span->type == SPAN_UNCLOSED && !job->recovering && !has_parameters(job->kind) &&
               (text_has(span->text, '<') || first == '"')) {
        /* A stray quote or parenthesis does not hide the addresses after it. */
        job->recovering = true;
        mci_walk(job->kind, AS_MEANT, text_from(span->text, 1), NULL,
                 &(struct visitor){collect, job});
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

static void collect_all(mc_decoder *decoder, enum field_kind kind, mc_text value, bool bare)
{
    struct job job = {.decoder = decoder,
                      .kind = kind,
                      .bare = bare,
                      .brackets_only = wants_brackets(kind, value),
                      .group = NO_EXTENT};

    mci_walk(kind, AS_MEANT, value, &decoder->reader.parameters, &(struct visitor){collect, &job});
    end_name(&job);
    /* A bounce has the path <>. */
    if (bare && !decoder->result.size && (job.has_content || (job.has_comment && !job.has_group)) &&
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
    if (!decoder->reader.failed)
        return MC_OK;
    buffer_clear(&decoder->items);
    return MC_NO_MEMORY;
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
        mci_rewrite(decoder, kind, value, FOR_PRINTING, buffer_clear(&decoder->line));
        buffer_add(&decoder->result, trim(buffer_text(&decoder->line)));
        buffer_put(&decoder->result, '\n');
    } else if (has_bare_token(kind)) {
        mci_bare_token(&decoder->reader, kind, value, buffer_clear(&decoder->line));
        add_line(decoder, buffer_text(&decoder->line));
        if (!decoder->line.size && trim(value).size)
            reader_note(&decoder->reader, MC_HEADER_NO_ITEMS);
    } else {
        collect_all(decoder, kind, value, true);
    }
    return mci_decoder_end(decoder, result);
}
