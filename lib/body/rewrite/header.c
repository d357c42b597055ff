#include "body/rewrite/header.h"

#include "message/dividers.h"
#include "message/part-labels.h"

/* ---- Holding a header ---- */

enum label_kind { LABEL_TYPE, LABEL_ENCODING, LABEL_LENGTH, LABEL_VERSION, NO_LABEL };

/* A field that a rewrite may change. */
struct label {
    uint32_t start, value_start, end; /* offsets in the header */
    enum label_kind kind;
};

void mci_header_init(struct header *header, struct pool *pool)
{
    pool_use(pool, &header->bytes);
    pool_use(pool, &header->labels);
    header->line_end = LF;
}

void mci_header_clear(struct header *header)
{
    buffer_clear(&header->bytes);
    buffer_clear(&header->labels);
    header->knows_line_end = false;
    header->takes_no_field = false;
    header->follows_headerless = false;
    header->needs_charset = false;
    header->is_of_first_part = false;
}

static enum label_kind kind_of(mc_text name)
{
    if (!may_be_label(name))
        return NO_LABEL;
    if (is_named(name, TEXT("content-type")))
        return LABEL_TYPE;
    if (is_named(name, TEXT("content-transfer-encoding")))
        return LABEL_ENCODING;
    if (is_named(name, TEXT("mime-version")))
        return LABEL_VERSION;
    return is_length_field(name) ? LABEL_LENGTH : NO_LABEL;
}

static bool would_start_message_before_a_field(const mc_event *event)
{
    return event->kind == MC_EVENT_STRAY && entity_of(event->part)->in_mailbox &&
           text_starts(event->bytes, TEXT("From ")) && mci_is_dated(event->bytes);
}

void mci_header_see_line(struct header *header, mc_text line)
{
    if (header->knows_line_end || !text_ends(line, LF))
        return;
    header->line_end = line_end_of(line);
    header->knows_line_end = true;
}

void mci_header_add(struct header *header, const mc_event *event)
{
    const size_t start = header->bytes.size, end = start + event->bytes.size;
    const struct label label = {.start = (uint32_t)start,
                                .value_start = (uint32_t)(end - event->value.size),
                                .end = (uint32_t)end,
                                .kind = kind_of(event->name)};

    if (!header->knows_line_end)
        mci_header_see_line(header, event->bytes);
    buffer_add(&header->bytes, event->bytes);
    if (label.kind != NO_LABEL)
        buffer_push(&header->labels, &label, sizeof label);
    if (event->kind == MC_EVENT_HEADER_END)
        header->empty_line_size = event->bytes.size;
    else
        header->takes_no_field = would_start_message_before_a_field(event);
}

bool mci_field_needs_charset(struct body_context *context, const mc_event *field)
{
    mc_text text;

    /* The parser has ruled out most fields. */
    if (!field->content_type.size)
        return false;
    /* A field that passes a limit may need it, for all we know. */
    if (mc_decode_value(mci_use_decoder(context), field->name, field->value, &text) != MC_OK ||
        mc_decoder_found(context->decoder, MC_HEADER_NOT_UTF8))
        return true;
    mc_decode_list(mci_use_decoder(context), field->name, field->value);
    return mc_decoder_found(context->decoder, MC_HEADER_NOT_UTF8);
}

/* ---- Changing the charset parameter ---- */

/* One change to a header, on its way to `out`. */
struct edit {
    struct body_context *context;
    const struct header *header;
    const struct entity *entity;
    const struct new_labels *new;
    struct buffer *out, *flat;
    bool has_version;
};

#define PARAMETER TEXT(" charset=")

/* Blanks in the place of line ends keep the offsets as they are. */
static mc_text flatten(mc_text value, struct buffer *flat)
{
    for (size_t i = 0; i < value.size; i++)
        buffer_put(flat, (char)(is_one_of(value.data[i], "\r\n") ? ' ' : value.data[i]));
    return buffer_text(flat);
}

static size_t last_line_size(mc_text text)
{
    size_t size = 0;

    while (size < text.size && text.data[text.size - 1 - size] != '\n')
        size++;
    return size;
}

static void add_charset(const struct edit *edit, mc_text value)
{
    const mc_text kept = trim_end_of(value, " \t\r\n;"), charset = mc_string(edit->new->charset);
    struct buffer *const out = edit->out;

    buffer_add(out, kept.size ? kept : TEXT(" text/plain"));
    buffer_put(out, ';');
    if (last_line_size(buffer_text(out)) + PARAMETER.size + charset.size > LINE_MAX_BYTES)
        buffer_add(out, edit->header->line_end);
    buffer_add(out, PARAMETER);
    buffer_add(out, charset);
}

/* What stands after a blank is no part of the label, and may be a field that lost its line. */
static size_t end_of_label(mc_text flat, const struct parameter *parameter)
{
    if (text_at(flat, parameter->value_start) == '"')
        return parameter->value_end;
    return skip_nonblanks(text_slice(flat, 0, parameter->value_end), parameter->value_start);
}

/* If a second label went, what follows it with no semicolon would join the parameter before. */
static bool must_stay(mc_text flat, const struct parameter *parameter)
{
    const size_t next = skip_blanks(flat, end_of_label(flat, parameter));

    return parameter->leads || (next < flat.size && flat.data[next] != ';');
}

/* One label is enough, however many sections and twins there were. False if there were none. */
static bool replace_charset(const struct edit *edit, mc_text value, const struct parameters *table)
{
    struct buffer *const out = edit->out;
    const struct parameter *parameter;
    size_t done = 0;

    for (size_t i = 0; (parameter = mci_parameter_at(table, i)); i++) {
        if (!is_named(parameter_name(parameter), TEXT("charset")))
            continue;
        const size_t name_end = (size_t)(parameter->name - table->text.data) + parameter->name_size;
        const bool stays = must_stay(table->text, parameter);

        if (!stays) {
            buffer_add(out, text_slice(value, done, parameter->separator));
        } else if (parameter->form == PARAMETER_PLAIN) {
            buffer_add(out, text_slice(value, done, parameter->value_start));
        } else {
            buffer_add(out, text_slice(value, done, name_end));
            buffer_put(out, '=');
        }
        if (stays)
            buffer_add(out, mc_string(edit->new->charset));
        done = end_of_label(table->text, parameter);
    }
    if (done)
        buffer_add(out, text_from(value, done));
    return done > 0;
}

/* Raw ISO-2022-JP that never shifts back to ASCII would take in a new parameter too. */
static bool ends_shifted(mc_text value)
{
    bool is_shifted = false;

    for (size_t i = 0; (i = text_find(value, i, '\x1b')) < value.size; i++) {
        const mc_text rest = text_from(value, i + 1);

        is_shifted = !text_starts(rest, TEXT("(B")) && !text_starts(rest, TEXT("(J"));
    }
    return is_shifted;
}

/* Raw bytes are those that are not ASCII, and the ESC that starts a shift. */
static size_t count_raw_bytes(mc_text value)
{
    size_t count = 0;

    for (size_t i = 0; i < value.size; i++)
        if ((uint8_t)value.data[i] >= 0x80 || value.data[i] == '\x1b')
            count++;
    return count;
}

/* Write the new Content-Type value for one that lacks its last line end. Returns false if the
 * result does not say what it should. */
static bool change_charset(const struct edit *edit, mc_text value)
{
    struct body_context *const context = edit->context;
    struct parameters *const table = &context->parameters;
    const mc_text flat = flatten(value, pool_use(&context->pool, edit->flat));
    const size_t start = edit->out->size;

    if (context->pool.failed || ends_shifted(value))
        return false;
    mci_parameters_parse(table, flat);
    if (!replace_charset(edit, value, table))
        add_charset(edit, value);
    const mc_text changed = text_from(buffer_text(edit->out), start);
    const size_t raw_bytes = count_raw_bytes(changed);

    /* All the raw bytes of a field tell its charset. If some went with the old label, the others
     * could read differently. */
    if (raw_bytes && raw_bytes != count_raw_bytes(value))
        return false;
    /* Read the new value back, since an unclosed quote would swallow a new parameter. */
    const struct media media = mci_read_media(mci_use_decoder(context), changed);

    return is_named(media.charset, mc_string(edit->new->charset)) &&
           (!media.type.size || text_equal(media.type, mc_string(edit->entity->part.type)));
}

/* ---- Changing the MIME fields ---- */

static bool change_field(const struct edit *edit, const struct label *label)
{
    const struct new_labels *const new = edit->new;
    const mc_text header = buffer_text(&edit->header->bytes);
    const mc_text whole = text_slice(header, label->value_start, label->end);
    const mc_text value = without_line_end(whole);

    if (label->kind == LABEL_LENGTH && new->drops_length && !entity_keeps_length(edit->entity))
        return true;
    buffer_add(edit->out, text_slice(header, label->start, label->value_start));
    if (label->kind == LABEL_ENCODING && new->encoding) {
        buffer_put(edit->out, ' ');
        buffer_add(edit->out, mc_string(new->encoding));
    } else if (label->kind == LABEL_TYPE && new->charset) {
        if (!change_charset(edit, value))
            return false;
    } else {
        buffer_add(edit->out, value);
    }
    buffer_add(edit->out, line_end_of(whole));
    return true;
}

static bool change_fields(struct edit *edit, mc_text lines)
{
    const struct label *const labels = (void *)edit->header->labels.data;
    size_t done = 0;

    for (size_t i = 0; i < edit->header->labels.size / sizeof *labels; i++) {
        buffer_add(edit->out, text_slice(lines, done, labels[i].start));
        if (!change_field(edit, &labels[i]))
            return false;
        if (labels[i].kind == LABEL_VERSION)
            edit->has_version = true;
        done = labels[i].end;
    }
    buffer_add(edit->out, text_from(lines, done));
    return true;
}

static void close_last_line(const struct edit *edit)
{
    const mc_text lines = buffer_text(edit->out);

    if (lines.size && !text_ends(lines, LF))
        buffer_add(edit->out, closing_for(lines, edit->header->line_end));
}

static void add_field(const struct edit *edit, mc_text start, const char *value)
{
    close_last_line(edit);
    buffer_add(edit->out, start);
    buffer_add(edit->out, mc_string(value));
    buffer_add(edit->out, edit->header->line_end);
}

static bool add_missing_fields(const struct edit *edit)
{
    const struct new_labels *const new = edit->new;
    const struct entity *const entity = edit->entity;
    const bool is_mime = entity->has_type || entity->has_encoding || new->encoding || new->charset;
    const size_t size_before = edit->out->size;

    if (new->adds_version && is_mime && !edit->has_version)
        add_field(edit, TEXT("MIME-Version: "), "1.0");
    if (new->charset && !entity->has_type)
        add_field(edit, TEXT("Content-Type: text/plain; charset="), new->charset);
    /* mshow drops the first paragraph of a part that has no header. */
    else if (edit->header->is_of_first_part && !entity->has_type)
        add_field(edit, TEXT("Content-Type: "), "text/plain");
    if (new->encoding && !entity->has_encoding)
        add_field(edit, TEXT("Content-Transfer-Encoding: "), new->encoding);
    return edit->out->size == size_before || !edit->header->takes_no_field;
}

bool mci_relabel(struct relabelling *relabelling, struct body_context *context,
                 const struct header *header, const struct entity *entity,
                 const struct new_labels *new)
{
    struct buffer *const out = pool_use(&context->pool, &relabelling->out);
    struct edit edit = {context, header, entity, new, out, &relabelling->flat, false};
    const bool has_new_label = new->encoding || new->charset;

    if (context->pool.failed)
        return false;
    const mc_text bytes = buffer_text(&header->bytes);
    const mc_text lines = text_slice(bytes, 0, bytes.size - header->empty_line_size);
    const mc_text empty_line = text_from(bytes, lines.size);

    /* Without an empty line first, the new fields would be taken for the enclosing part's. */
    if (header->follows_headerless && !lines.size && has_new_label)
        buffer_add(out, header->line_end);
    if (!change_fields(&edit, lines) || !add_missing_fields(&edit))
        return false;
    /* A message that lost its only field would be no message. */
    if (!out->size && !entity->depth && !header->is_of_first_part)
        return false;
    /* A header that grew past the limit could not be read again. */
    if (out->size > MC_FIELD_MAX)
        return false;
    if (!empty_line.size && has_new_label && (!lines.size || entity->lacks_empty_line))
        buffer_add(out, header->line_end);
    buffer_add(out, empty_line);
    return !mci_has_failed(context);
}
