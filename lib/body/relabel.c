#include "body/relabel.h"

#include "message/part-labels.h"
#include "message/separator.h"

enum label_kind { LABEL_TYPE, LABEL_ENCODING, LABEL_LENGTH, LABEL_VERSION, NO_LABEL };

struct label {
    uint32_t start, value_start, end; /* in the header */
    enum label_kind kind;
};

static enum label_kind kind_of(mc_text name)
{
    if (name.size < sizeof "Content-MD5" - 1 || (name.data[7] != '-' && name.data[4] != '-'))
        return NO_LABEL;
    return is_named(name, TEXT("content-type"))                ? LABEL_TYPE
           : is_named(name, TEXT("content-transfer-encoding")) ? LABEL_ENCODING
           : is_named(name, TEXT("mime-version"))              ? LABEL_VERSION
           : is_length_field(name)                             ? LABEL_LENGTH
                                                               : NO_LABEL;
}

/* It would start a message in a mailbox. */
static bool changes_before_a_field(mc_text line)
{
    return text_starts(line, TEXT("From ")) && mci_is_dated(line);
}

/* Whether it has bytes that only a charset from elsewhere can read. */
static bool needs_charset(mc_body *body, const mc_event *field)
{
    mc_decoder *const decoder = body->decoder;
    mc_text text;

    body->failed |= mc_decode_value(decoder, field->name, field->value, &text) == MC_NO_MEMORY;
    if (mc_decoder_found(decoder, MC_HEADER_NOT_UTF8))
        return true;
    body->failed |= mc_decode_list(decoder, field->name, field->value) == MC_NO_MEMORY;
    return mc_decoder_found(decoder, MC_HEADER_NOT_UTF8);
}

void mci_header_add(mc_body *body, const mc_event *event)
{
    const mc_text bytes = event->bytes;
    const size_t start = body->header.size, end = start + bytes.size;
    const struct label label = {(uint32_t)start, (uint32_t)(end - event->value.size), (uint32_t)end,
                                kind_of(event->name)};

    if (start == 0 && text_ends(bytes, TEXT("\n")))
        body->line_end = text_ends(bytes, TEXT("\r\n")) ? TEXT("\r\n") : TEXT("\n");
    buffer_add(&body->header, bytes);
    if (event->content_type.size && body->job == MC_BODY_DECODE && needs_charset(body, event))
        body->header_needs_charset = true;
    if (label.kind != NO_LABEL)
        buffer_push(&body->labels, &label, sizeof label);
    if (event->kind == MC_EVENT_HEADER_END)
        body->empty_line_size = bytes.size;
    else
        body->takes_no_field = event->kind == MC_EVENT_STRAY &&
                               entity_of(event->part)->in_mailbox && changes_before_a_field(bytes);
}

void mci_header_clear(mc_body *body)
{
    buffer_clear(&body->header);
    buffer_clear(&body->labels);
    body->takes_no_field = body->follows_headerless = body->header_needs_charset = false;
}

static mc_text without_line_end(mc_text text)
{
    text.size -= text_ends(text, TEXT("\r\n")) ? 2 : text_ends(text, TEXT("\n"));
    return text;
}

static void add_charset(mc_body *body, mc_text value, mc_text flat, const char *charset)
{
    struct buffer *const out = &body->relabelled;
    size_t column = 0;

    while (flat.size && is_one_of(flat.data[flat.size - 1], " \t;"))
        flat.size--;
    buffer_add(out, flat.size ? text_slice(value, 0, flat.size) : TEXT(" text/plain"));
    buffer_put(out, ';');
    while (column < out->size && out->data[out->size - 1 - column] != '\n')
        column++;
    if (column + sizeof " charset=" - 1 + strlen(charset) > LINE_MAX_BYTES)
        buffer_add(out, body->line_end);
    buffer_add(out, TEXT(" charset="));
    buffer_add(out, mc_string(charset));
}

/* What stands after a blank is no part of the label, and may be a field that lost its line. */
static size_t end_of_label(mc_text value, const struct piece *piece)
{
    if (text_at(value, piece->value_start) == '"')
        return piece->value_end;
    return skip_nonblanks(text_slice(value, 0, piece->value_end), piece->value_start);
}

/* Add a Content-Type value with another charset, and with every other byte as it was. */
static void set_charset(mc_body *body, mc_text value, const char *charset)
{
    struct buffer *const out = &body->relabelled, *const flat = buffer_clear(&body->converted);
    struct parameters *const table = &body_reader(body)->parameters;
    const struct piece *piece;
    size_t done = 0;

    /* Blanks in the place of line ends keep the offsets as they are. */
    for (size_t i = 0; i < value.size; i++)
        buffer_put(flat, (char)(is_one_of(value.data[i], "\r\n") ? ' ' : value.data[i]));
    if (body->failed)
        return;
    mci_parameters_parse(table, buffer_text(flat));
    for (size_t i = 0; (piece = mci_parameter_at(table, i)); i++) {
        if (!is_named(piece_name(piece), TEXT("charset")))
            continue;
        /* One label is enough, however many sections and twins there were. */
        if (!piece->leads) {
            buffer_add(out, text_slice(value, done, piece->separator));
            done = end_of_label(buffer_text(flat), piece);
            continue;
        }
        const bool plain = piece->form == PIECE_PLAIN;
        const size_t name_end = (size_t)(piece->name - flat->data) + piece->name_size;

        buffer_add(out, text_slice(value, done, plain ? piece->value_start : name_end));
        buffer_push(out, "=", !plain);
        buffer_add(out, mc_string(charset));
        done = end_of_label(buffer_text(flat), piece);
    }
    if (done)
        buffer_add(out, text_from(value, done));
    else
        add_charset(body, value, buffer_text(flat), charset);
}

/* Whether the new value says what it should: an unclosed quote would swallow a new parameter. */
static bool reads_as_meant(mc_body *body, size_t start, const char *charset)
{
    /* The decoder's next call starts afresh. */
    body->failed |= body_reader(body)->failed;

    const struct media media =
        mci_read_media(body->decoder, text_from(buffer_text(&body->relabelled), start));

    return is_named(media.charset, mc_string(charset)) &&
           (media.type.size == 0 || text_equal(media.type, mc_string(body->entity->part.type)));
}

static bool change_field(mc_body *body, const struct label *label, const struct new_labels *new)
{
    struct buffer *const out = &body->relabelled;
    const mc_text header = buffer_text(&body->header);
    const mc_text whole = text_slice(header, label->value_start, label->end);
    const mc_text value = without_line_end(whole);
    bool sound = true;

    if (label->kind == LABEL_LENGTH && new->drops_length && !body->entity->keeps_length)
        return true;
    buffer_add(out, text_slice(header, label->start, label->value_start));
    const size_t start = out->size;
    if (label->kind == LABEL_ENCODING && new->encoding) {
        buffer_put(out, ' ');
        buffer_add(out, mc_string(new->encoding));
    } else if (label->kind == LABEL_TYPE && new->charset) {
        set_charset(body, value, new->charset);
        sound = reads_as_meant(body, start, new->charset);
    } else {
        buffer_add(out, value);
    }
    buffer_add(out, text_from(whole, value.size));
    return sound;
}

static void add_field(mc_body *body, mc_text start, const char *value)
{
    struct buffer *const out = &body->relabelled;

    if (out->size && out->data[out->size - 1] != '\n')
        buffer_add(out, body->line_end);
    buffer_add(out, start);
    buffer_add(out, mc_string(value));
    buffer_add(out, body->line_end);
}

bool mci_relabel(mc_body *body, const struct new_labels *new)
{
    const struct entity *const entity = body->entity;
    const struct label *const labels = (void *)body->labels.data;
    const mc_text header = buffer_text(&body->header);
    const size_t end = header.size - body->empty_line_size;
    struct buffer *const out = buffer_clear(&body->relabelled);
    bool sound = true, has_version = false;
    size_t done = 0;

    if (body->failed)
        return false;
    for (size_t i = 0; i < body->labels.size / sizeof *labels; i++) {
        buffer_add(out, text_slice(header, done, labels[i].start));
        sound &= change_field(body, &labels[i], new);
        has_version |= labels[i].kind == LABEL_VERSION;
        done = labels[i].end;
    }
    buffer_add(out, text_slice(header, done, end));

    /* Or the new fields would be taken for those of the enclosing part. */
    if (body->follows_headerless && end == 0 && (new->encoding || new->charset))
        buffer_add(out, body->line_end);

    const size_t size_before = out->size;
    if (new->adds_version && entity->part.is_message && !has_version &&
        (entity->has_type || entity->has_encoding || new->encoding || new->charset))
        add_field(body, TEXT("MIME-Version: "), "1.0");
    if (new->charset && !entity->has_type)
        add_field(body, TEXT("Content-Type: text/plain; charset="), new->charset);
    if (new->encoding && !entity->has_encoding)
        add_field(body, TEXT("Content-Transfer-Encoding: "), new->encoding);
    sound &= out->size == size_before || !body->takes_no_field;
    /* Without its only field, it would be no message. */
    sound &= out->size || entity->depth;
    /* A header that grew past the limit could not be read again. */
    sound &= out->size <= MC_FIELD_MAX;
    if ((!header.size && out->size) ||
        (entity->lacks_empty_line && (new->encoding || new->charset)))
        buffer_add(out, body->line_end);
    buffer_add(out, text_from(header, end));
    return sound && !body_has_failed(body);
}
