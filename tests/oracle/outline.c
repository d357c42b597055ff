#include "outline.h"

#include "message/entity.h"

struct reader_state {
    struct outline outline;
    mc_decoder *decoder;
    mc_body *bytes, *text;
    bool in_header;
    mc_event_kind last_kind;
};

static struct node *newest(struct reader_state *r)
{
    return &r->outline.nodes[r->outline.count - 1];
}

static void add_decoded(void *state, mc_text piece)
{
    add_bytes(&newest(state)->decoded, piece);
}

static void add_shown(void *state, mc_text piece)
{
    add_bytes(&newest(state)->shown, piece);
}

static void add_line(struct bytes *out, mc_text text)
{
    add_bytes(out, text);
    add_bytes(out, TEXT("\n"));
}

/* In a structured field, a run of blanks means no more than one (RFC 5322 3.2.2). */
static void add_words(struct bytes *out, mc_text text)
{
    for (size_t i = 0, end; (i = skip_blanks(text, i)) < text.size; i = end) {
        end = skip_nonblanks(text, i);
        add_bytes(out, text_slice(text, i, end));
        add_bytes(out, TEXT(" "));
    }
    add_bytes(out, TEXT("\n"));
}

static void add_without_blanks(struct bytes *out, mc_text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (!is_blank(text.data[i]))
            add_bytes(out, text_slice(text, i, i + 1));
    add_bytes(out, TEXT("\n"));
}

static void add_items(struct bytes *out, mc_decoder *decoder, const mc_event *field)
{
    const bool parameters = mc_field_list_kind(field->name) == MC_LIST_PARAMETERS;
    const mc_item *item;

    CHECK(mc_decode_list(decoder, field->name, field->value) == MC_OK);
    for (size_t i = 0; (item = mc_decoder_item(decoder, i)); i++) {
        if (parameters && is_named(item->name, TEXT("charset")))
            continue;
        add_words(out, item->name);
        add_line(out, item->value);
        add_words(out, item->group.data ? item->group : TEXT("-"));
    }
}

/* False if the field has a word that cannot be read. */
static bool add_reading(struct bytes *out, mc_decoder *decoder, const mc_event *field)
{
    mc_text text;

    add_line(out, field->name);
    CHECK(mc_decoder_set_content_type(decoder, field->content_type) == MC_OK);
    CHECK(mc_decode_bare(decoder, field->name, field->value, &text) == MC_OK);
    /* The blank between two words means nothing, but we print it beside one that we cannot read. */
    const bool is_read = !mc_decoder_found(decoder, MC_HEADER_UNKNOWN_CHARSET) &&
                         !mc_decoder_found(decoder, MC_HEADER_BAD_WORD);

    /* Keywords are phrases, so their blanks are compared as those of names are. */
    if (!is_read)
        add_without_blanks(out, text);
    else if (is_named(field->name, TEXT("keywords")))
        add_words(out, text);
    else
        add_line(out, text);
    add_items(out, decoder, field);
    return is_read;
}

/* ESC is left out, since it may be ISO-2022-JP. */
static bool has_raw_control(mc_text field)
{
    for (size_t i = 0; i < field.size; i++) {
        const char c = field.data[i];

        if (((uint8_t)c < ' ' || c == 0x7f) && !is_one_of(c, "\t\n\x1b") &&
            !(c == '\r' && text_at(field, i + 1) == '\n'))
            return true;
    }
    return false;
}

static void take_field(struct reader_state *r, const mc_event *event)
{
    struct node *const node = newest(r);

    node->has_raw_control |= has_raw_control(event->bytes);
    if (is_length_field(event->name))
        return;
    if (is_named(event->name, TEXT("content-transfer-encoding")) ||
        is_named(event->name, TEXT("mime-version"))) {
        add_reading(&node->labels, r->decoder, event);
    } else if (is_named(event->name, TEXT("content-type"))) {
        /* The type is in the tree, and a field that is added has only that and a charset. */
        CHECK(mc_decoder_set_content_type(r->decoder, event->content_type) == MC_OK);
        add_items(&node->readings, r->decoder, event);
    } else {
        add_bytes(&node->fields, event->bytes);
        if (!add_reading(&node->readings, r->decoder, event))
            node->unread_words++;
    }
}

static void end_header(struct reader_state *r, const mc_event *event)
{
    const mc_part *const part = event->part;
    const struct entity *const entity = entity_of(part);
    struct node *const node = newest(r);

    add_bytes(&r->outline.frame, mc_string(part->number));
    add_bytes(&r->outline.frame, TEXT(" "));
    add_bytes(&r->outline.frame, mc_string(part->type));
    (void)snprintf(node->charset, sizeof node->charset, "%s", entity->charset);
    node->is_leaf = part->kind == MC_PART_LEAF;
    node->is_text = entity_is_under(entity, "text/");
    node->is_file = part->is_attachment || *part->file_name || !node->is_text;
    node->is_base64 = entity->encoding == AS_BASE64;
    node->is_unreadable = event->status != MC_OK;
    node->body_line = event->line + (event->bytes.size > 0);
    r->in_header = false;
}

static void take_header_line(struct reader_state *r, const mc_event *event)
{
    struct outline *const outline = &r->outline;

    if (!r->in_header) {
        outline->nodes = realloc(outline->nodes, ++outline->count * sizeof *outline->nodes);
        CHECK(outline->nodes);
        *newest(r) = (struct node){0};
        r->in_header = true;
    }
    if (event->kind == MC_EVENT_HEADER_END) {
        end_header(r, event);
    } else if (event->kind == MC_EVENT_FIELD && event->status == MC_OK) {
        take_field(r, event);
    } else {
        add_bytes(&newest(r)->fields, event->bytes);
        add_bytes(&newest(r)->strays, event->bytes);
    }
}

static bool ends_in_empty_line(mc_text body)
{
    return text_ends(body, TEXT("\n\n")) || text_ends(body, TEXT("\n\r\n")) ||
           text_equal(body, TEXT("\n")) || text_equal(body, TEXT("\r\n"));
}

static void take_leaf_event(struct reader_state *r, const mc_event *event)
{
    struct node *const node = newest(r);

    CHECK(mc_body_take(r->bytes, event) == MC_OK);
    if (node->is_text)
        CHECK(mc_body_take(r->text, event) == MC_OK);
    if (event->kind == MC_EVENT_CONTENT)
        add_bytes(&node->body, event->bytes);
    if (event->kind == MC_EVENT_PART_END)
        node->ends_in_empty_line =
            entity_of(event->part)->ends_message && ends_in_empty_line(text_of(&node->body));
}

static void note_line_ends(struct outline *outline, mc_text text)
{
    for (size_t i = 0; (i = text_find(text, i, '\n')) < text.size; i++) {
        if (text_at(text, i - 1) == '\r')
            outline->has_crlf = true;
        else
            outline->has_lf = true;
    }
}

static void take(void *state, const mc_event *event)
{
    struct reader_state *const r = state;
    const mc_event_kind kind = event->kind;

    if (kind != MC_EVENT_CONTENT)
        note_line_ends(&r->outline, event->bytes);
    if (kind >= MC_EVENT_FIELD && kind <= MC_EVENT_HEADER_END) {
        take_header_line(r, event);
    } else if (kind == MC_EVENT_GAP) {
        r->outline.gaps++;
    } else if (kind != MC_EVENT_CONTENT) {
        /* Filler comes in runs of any size. */
        if (kind != MC_EVENT_FILLER || r->last_kind != kind)
            add_bytes(&r->outline.frame, (mc_text){(char[]){'<', (char)('a' + kind), '>'}, 3});
        add_bytes(&r->outline.frame, event->bytes);
    }
    r->last_kind = kind;
    if ((kind == MC_EVENT_HEADER_END || kind == MC_EVENT_CONTENT || kind == MC_EVENT_PART_END) &&
        event->part->kind == MC_PART_LEAF)
        take_leaf_event(r, event);
}

struct outline read_mail(mc_text mail, unsigned flags)
{
    struct reader_state r = {0};

    CHECK(mc_decoder_new(&r.decoder, 0) == MC_OK);
    CHECK(mc_body_new(&r.bytes, MC_BODY_BYTES, 0,
                      &(mc_body_calls){.state = &r, .write = add_decoded}) == MC_OK);
    CHECK(mc_body_new(&r.text, MC_BODY_TEXT, 0,
                      &(mc_body_calls){.state = &r, .write = add_shown}) == MC_OK);
    feed_mail((struct feed){mail, flags | MC_RECURSIVE, 0}, take, &r);
    mc_body_free(r.text);
    mc_body_free(r.bytes);
    mc_decoder_free(r.decoder);
    return r.outline;
}

void free_outline(struct outline *outline)
{
    for (size_t i = 0; i < outline->count; i++) {
        const struct node *const node = &outline->nodes[i];

        free(node->fields.data);
        free(node->readings.data);
        free(node->labels.data);
        free(node->strays.data);
        free(node->body.data);
        free(node->decoded.data);
        free(node->shown.data);
    }
    free(outline->nodes);
    free(outline->frame.data);
}
