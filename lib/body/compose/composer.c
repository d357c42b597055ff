#include "body/compose/composer.h"

/* ---- The boundary ---- */

enum { BOUNDARY_SIZE = 18 };

/* This is FNV-1a. Nothing depends on its being hard to forge. */
static void add_to_hash(void *state, mc_text piece, bool last)
{
    uint64_t hash = *(uint64_t *)state;

    (void)last;
    for (size_t i = 0; i < piece.size; i++)
        hash = (hash ^ (uint8_t)piece.data[i]) * UINT64_C(0x100000001b3);
    *(uint64_t *)state = hash;
}

/* No encoder writes =_, so only text that needed no encoding can hold this. */
static void spell_boundary(char boundary[BOUNDARY_SIZE], uint64_t hash)
{
    boundary[0] = '=';
    boundary[1] = '_';
    for (size_t i = BOUNDARY_SIZE - 1; i > 1; i--, hash /= 16)
        boundary[i] = "0123456789abcdef"[hash % 16];
}

static void pour_both(struct hold *first_part, mc_text other_headers, struct sink to)
{
    mci_hold_pour(first_part, to, false);
    sink_take(to, other_headers, true);
}

/* Choose a boundary that is in neither text. It is their hash, so the output is repeatable. */
static void choose_boundary(char boundary[BOUNDARY_SIZE], struct hold *first_part,
                            mc_text other_headers)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    struct finder finder;

    do {
        pour_both(first_part, other_headers, (struct sink){add_to_hash, &hash});
        spell_boundary(boundary, hash);
        pour_both(first_part, other_headers,
                  mci_finder_start(&finder, (mc_text){boundary, BOUNDARY_SIZE}));
    } while (finder.found);
}

/* ---- The new multipart ---- */

/* Write what is held as it is, and close. The message then has no attachments. */
static void multipart_give_up(struct multipart *m)
{
    if (m->is_open)
        mci_hold_pour(&m->first_part, mci_to_caller(m->context), false);
    m->is_open = false;
}

static void take_first_part(void *state, mc_text piece, bool last)
{
    struct multipart *const m = state;

    (void)last;
    if (m->is_open) {
        tail_add(&m->draft.tail, piece);
        piece = mci_hold_add(&m->first_part, piece);
        if (!piece.size)
            return;
        multipart_give_up(m);
    }
    sink_take(mci_to_caller(m->context), piece, false);
}

/* Returns the sink for the first part, or for any other output. */
static struct sink multipart_init(struct multipart *m, struct body_context *context)
{
    m->context = context;
    mci_hold_init(&m->first_part, &context->pool, &context->store);
    return (struct sink){take_first_part, m};
}

static void multipart_open(struct multipart *m)
{
    m->is_open = true;
    m->draft = (struct draft){.line_end = LF};
    mci_hold_clear(&m->first_part);
}

static struct sink start_output(struct multipart *m, bool adds_crs)
{
    const struct sink out = mci_to_caller(m->context);

    return adds_crs ? mci_wire_form_start(&m->wire_form, &m->context->pool, out) : out;
}

/* Write a field that stays in the message's own header. */
static void multipart_write_field(struct multipart *m, mc_text field, bool adds_crs)
{
    sink_pour(start_output(m, adds_crs), field, false);
    m->draft.owed_line_end = text_ends(field, LF) ? TEXT("") : closing_for(field, LF);
}

static void put(struct sink out, const char *string)
{
    sink_take(out, mc_string(string), false);
}

static void write_type(const struct draft *draft, mc_text boundary, struct sink out)
{
    sink_take(out, draft->owed_line_end, false);
    if (!draft->has_version)
        put(out, "MIME-Version: 1.0\n");
    put(out, "Content-Type: multipart/mixed; boundary=\"");
    sink_take(out, boundary, false);
    if (draft->header_charset[0]) {
        put(out, "\";\n charset=\"");
        put(out, draft->header_charset);
    }
    put(out, "\"\n");
}

static void write_delimiter(mc_text boundary, bool closes, struct sink out)
{
    put(out, "\n--");
    sink_take(out, boundary, false);
    put(out, closes ? "--\n" : "\n");
}

/* Write the rest of the header and all the parts, and close. */
static void multipart_finish(struct multipart *m, struct attachments *attachments)
{
    const struct draft *const draft = &m->draft;
    const bool has_crlf = text_equal(draft->line_end, CRLF);
    const struct sink lines = start_output(m, has_crlf), exact = mci_to_caller(m->context);
    char letters[BOUNDARY_SIZE];
    const mc_text boundary = {letters, sizeof letters};

    choose_boundary(letters, &m->first_part, mci_attachments_headers(attachments));
    write_type(draft, boundary, lines);
    write_delimiter(boundary, false, lines);
    mci_hold_pour(&m->first_part, exact, false);
    for (size_t i = 0; i < attachments->count; i++) {
        write_delimiter(boundary, false, lines);
        sink_take(lines, mci_attachment_header(attachments, i), false);
        mci_attachment_write(attachments, m->context, i, has_crlf, exact);
    }
    write_delimiter(boundary, true, lines);
    /* Delivery agents add an empty line to a message, and count on getting it back. */
    if (ends_in_empty_line(&draft->tail) && !draft->ends_in_supplied_line)
        put(lines, "\n");
    m->is_open = false;
}

/* ---- Sorting the events ---- */

void mci_composer_init(struct composer *c, struct body_context *context, unsigned flags)
{
    c->context = context;
    c->flags = flags;
    c->attachments.flags = flags & MC_COMPAT;
    mci_rewrite_init(&c->rewrite, context, TO_7BIT, flags, multipart_init(&c->multipart, context));
}

void mci_composer_abandon(struct composer *c)
{
    multipart_give_up(&c->multipart);
    mci_rewrite_abandon(&c->rewrite);
    c->in_message = false;
}

/* Other parsers end the header at a stray line, and would not see new fields after it. */
static bool can_gain_parts(const struct entity *message)
{
    return message->described && message->status == MC_OK && !message->has_stray_line &&
           !message->is_within_length;
}

static void start_message(struct composer *c, const struct entity *message)
{
    c->in_message = true;
    if (c->attachments.count && can_gain_parts(message)) {
        multipart_open(&c->multipart);
        c->rewrite.header.is_of_first_part = true;
    }
}

/* Raw 8-bit text in a field is read in the charset that Content-Type names, so that must stay. */
static void keep_charset_for(struct composer *c, const mc_event *field)
{
    const mc_text written = mc_string(entity_of(field->part)->charset);
    const enum charset_form form = mci_charset_find(written).form;

    if (form != FORM_UNKNOWN && form != FORM_ASCII && form != FORM_UTF8 &&
        mci_field_needs_charset(c->context, field))
        memcpy(c->multipart.draft.header_charset, written.data, written.size + 1);
}

/* A field like the given one, with this value and a line end. It lasts until the next call. */
static mc_event make_field(struct composer *c, const mc_event *like, mc_text head, mc_text value)
{
    struct buffer *const bytes = pool_use(&c->context->pool, &c->field);
    mc_event field = *like;

    buffer_add(bytes, head);
    buffer_add(bytes, value);
    buffer_add(bytes, closing_for(value, c->rewrite.header.line_end));
    field.kind = MC_EVENT_FIELD;
    field.bytes = buffer_text(bytes);
    field.name = text_up_to(field.bytes, field_name_size(field.bytes));
    field.value = text_from(field.bytes, text_up_to(field.bytes, head.size).size);
    field.content_type = TEXT("");
    return field;
}

static void take_field_of_first_part(struct composer *c, const mc_event *field)
{
    if (text_ends(field->bytes, LF)) {
        mci_rewrite_take(&c->rewrite, field);
        return;
    }
    const mc_text head = text_slice(field->bytes, 0, field->bytes.size - field->value.size);
    const mc_event closed = make_field(c, field, head, field->value);

    mci_rewrite_take(&c->rewrite, &closed);
}

static void take_field(struct composer *c, const mc_event *field)
{
    const mc_text start = TEXT("Content-");

    if (!c->multipart.is_open) {
        mci_rewrite_take(&c->rewrite, field);
    } else if (field->name.size > start.size && starts_with_name(field->name, start)) {
        take_field_of_first_part(c, field);
    } else {
        mci_header_see_line(&c->rewrite.header, field->bytes);
        if (field->content_type.size)
            keep_charset_for(c, field);
        if (is_named(field->name, TEXT("MIME-Version")))
            c->multipart.draft.has_version = true;
        multipart_write_field(&c->multipart, field->bytes, c->flags & MC_CRLF);
    }
}

/* A body alone gets these two fields, which the rewrite may go on to change. */
static void add_fields_for_bare_body(struct composer *c, const mc_event *end)
{
    mci_header_see_line(&c->rewrite.header, LF);

    const mc_event version = make_field(c, end, TEXT("MIME-Version: "), TEXT("1.0"));
    take_field(c, &version);

    const mc_event type = make_field(c, end, TEXT("Content-Type: "), end->content_type);
    take_field(c, &type);
}

static void end_header(struct composer *c, const mc_event *event)
{
    const bool is_bare = entity_of(event->part)->is_bare;
    struct draft *const draft = &c->multipart.draft;
    mc_event end = *event;

    if (is_bare)
        add_fields_for_bare_body(c, event);
    if (!text_ends(end.bytes, LF) && (is_bare || c->multipart.is_open)) {
        end.bytes = c->rewrite.header.line_end;
        draft->ends_in_supplied_line = !is_bare;
    }
    draft->line_end = c->flags & MC_CRLF ? CRLF : c->rewrite.header.line_end;
    mci_rewrite_take(&c->rewrite, &end);
}

static mc_status end_message(struct composer *c)
{
    c->in_message = false;
    if (!c->attachments.count)
        return MC_OK;
    if (!c->multipart.is_open)
        return MC_NOT_ATTACHED;
    c->attachments.read_failed = false;
    multipart_finish(&c->multipart, &c->attachments);
    return c->attachments.read_failed ? MC_READ_FAILED : MC_OK;
}

NEVER_INLINE mc_status take_event(struct composer *c, const mc_event *event)
{
    const bool is_of_message = event->part && !event->part->parent;

    if (event->status == MC_NO_MEMORY)
        mci_composer_abandon(c);
    if (is_of_message && is_of_header(event) && !c->in_message)
        start_message(c, entity_of(event->part));
    if (is_of_message && event->kind == MC_EVENT_FIELD) {
        take_field(c, event);
    } else if (is_of_message && event->kind == MC_EVENT_HEADER_END) {
        end_header(c, event);
    } else {
        if (event->bytes.size)
            c->multipart.draft.ends_in_supplied_line = false;
        mci_rewrite_take(&c->rewrite, event);
    }
    return is_of_message && event->kind == MC_EVENT_PART_END ? end_message(c) : MC_OK;
}

mc_status mci_composer_take(struct composer *c, const mc_event *event)
{
    /* Most events are fields, which only attaching has to sort. */
    if (event->kind != MC_EVENT_FIELD || !c->in_message || c->multipart.is_open)
        return take_event(c, event);
    mci_rewrite_take(&c->rewrite, event);
    return MC_OK;
}
