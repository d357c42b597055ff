#include "body/rewrite/header.h"

#include "message/separator.h"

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
    mc_decode_value(mci_use_decoder(context), field->name, field->value, &text);
    if (mc_decoder_found(context->decoder, MC_HEADER_NOT_UTF8))
        return true;
    mc_decode_list(mci_use_decoder(context), field->name, field->value);
    return mc_decoder_found(context->decoder, MC_HEADER_NOT_UTF8);
}
