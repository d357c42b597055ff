/* What programs want from a field: its addresses, ids, type and parameters, without the syntax. */
#include "header/decode/bare-token.h"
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
    bool bare;      /* write lines, not entries */
    bool bracketed; /* the value has a < */
    bool recovering;
    enum name_role role;
    bool named; /* decoder->decoded holds a name that is still to be used */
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

    if (job->bare && span->role != NAME_KEYWORD)
        return;
    if (job->named)
        buffer_put(name, ' ');
    else
        buffer_clear(name);
    mci_read_name(&job->decoder->reader, span, name);
    job->named = true;
    job->role = span->role;
}

/* An address without its brackets, route, comments and white space (RFC 5322 4.4), made safe. */
static mc_text plain_address(mc_decoder *decoder, mc_text text)
{
    struct buffer *const address = buffer_clear(&decoder->reader.joined);
    bool parted = false;

    for (size_t i = mci_skip_cfws(text, 0); i < text.size && text.data[i] != '>';) {
        const size_t end = mci_token(text, i).end;
        const mc_text so_far = buffer_text(address);
        const char c = text.data[i];

        /* Two words stay two: joined, they would be somebody else's address. */
        if (parted && so_far.size && !is_one_of(c, ".@") &&
            !is_one_of(so_far.data[so_far.size - 1], ".@"))
            buffer_put(address, ' ');
        if (c == '<' || (c == ':' && text_at(buffer_text(address), 0) == '@'))
            buffer_clear(address);
        else
            buffer_add(address, text_slice(text, i, end));
        i = mci_skip_cfws(text, end);
        parted = i > end;
    }
    mci_read_plain(&decoder->reader, buffer_text(address), buffer_clear(&decoder->line));
    /* An unclosed quote takes in the white space at the end of the field. */
    return trim_end(buffer_text(&decoder->line));
}

static void add_id(struct job *job, mc_text text)
{
    mc_decoder *const decoder = job->decoder;
    struct buffer *const id = buffer_clear(&decoder->reader.joined);

    if (job->bracketed && text.data[0] != '<')
        return;
    if (job->kind == KIND_PATH) {
        add_line(decoder, plain_address(decoder, text));
        return;
    }
    /* Blanks inside come from folding (RFC 2369 section 2), unless they are quoted. */
    const bool quoted = text_has(text, '"');
    for (size_t i = 0; i < text.size; i++)
        if (quoted || !is_blank(text.data[i]))
            buffer_put(id, text.data[i]);
    mci_read_plain(&decoder->reader, buffer_text(id), buffer_clear(&decoder->line));
    add_line(decoder, buffer_text(&decoder->line));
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

static void collect(void *state, const struct span *span)
{
    struct job *const job = state;
    const char first = span->text.data[0];

    if (span->type == SPAN_NAME) {
        add_name(job, span);
    } else if (span->type == SPAN_ADDRESS && job->bare) {
        add_line(job->decoder, plain_address(job->decoder, span->text));
    } else if (span->type == SPAN_ADDRESS) {
        add_entry(job, plain_address(job->decoder, span->text));
    } else if (span->type == SPAN_ID) {
        add_id(job, span->text);
    } else if (span->type == SPAN_PARAMETER && span->piece->leads) {
        add_parameter(job->decoder, span->piece);
    } else if (span->type == SPAN_PLAIN && is_one_of(first, ",;:")) {
        end_name(job);
        if (first == ';')
            job->group = NO_EXTENT;
    } else if (span->type == SPAN_UNCLOSED && !job->recovering && !has_parameters(job->kind) &&
               (text_has(span->text, '<') || first == '"')) {
        /* A stray quote or parenthesis does not hide the addresses after it. */
        job->recovering = true;
        mci_walk(job->kind, text_from(span->text, 1), NULL, &(struct visitor){collect, job});
    }
}

static void collect_all(mc_decoder *decoder, enum field_kind kind, mc_text value, bool bare)
{
    struct job job = {.decoder = decoder,
                      .kind = kind,
                      .bare = bare,
                      .bracketed = text_has(value, '<'),
                      .group = NO_EXTENT};

    mci_walk(kind, value, &decoder->reader.parameters, &(struct visitor){collect, &job});
    end_name(&job);
}

mc_status mc_decode_list(mc_decoder *decoder, mc_text name, mc_text value)
{
    const enum field_kind kind = mci_field_kind(name);
    const mc_status status = mci_decoder_begin(decoder, kind, &value);

    if (status != MC_OK)
        return status;
    if (kind == KIND_ADDRESSES || has_parameters(kind))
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
    if (kind == KIND_TEXT || kind >= KIND_TRACE) {
        mci_rewrite(decoder, kind, value, FOR_PRINTING, buffer_clear(&decoder->line));
        buffer_add(&decoder->result, trim(buffer_text(&decoder->line)));
        buffer_put(&decoder->result, '\n');
    } else if (kind >= KIND_TYPE && kind <= KIND_ENCODING) {
        mci_bare_token(&decoder->reader, kind, value, buffer_clear(&decoder->line));
        add_line(decoder, buffer_text(&decoder->line));
    } else {
        collect_all(decoder, kind, value, true);
    }
    return mci_decoder_end(decoder, result);
}
