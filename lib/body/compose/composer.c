#include "body/compose/composer.h"

void mci_composer_init(struct composer *c, struct body_context *context, unsigned flags)
{
    c->context = context;
    c->flags = flags;
    c->attachments.flags = flags & MC_COMPAT;
    mci_rewrite_init(&c->rewrite, context, TO_7BIT, flags,
                     mci_multipart_init(&c->multipart, context));
}

void mci_composer_abandon(struct composer *c)
{
    mci_multipart_give_up(&c->multipart);
    mci_rewrite_abandon(&c->rewrite);
    c->in_message = false;
}

/* Other parsers end the header at a line that is no field, and would not see new fields after it.
 */
static bool can_gain_parts(const struct entity *message)
{
    return message->described && message->status == MC_OK && !message->has_stray_line &&
           !message->is_within_length;
}

static void start_message(struct composer *c, const struct entity *message)
{
    c->in_message = true;
    if (c->attachments.count && can_gain_parts(message)) {
        mci_multipart_open(&c->multipart);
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
        mci_multipart_write_field(&c->multipart, field->bytes, c->flags & MC_CRLF);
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
    mci_multipart_finish(&c->multipart, &c->attachments);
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
