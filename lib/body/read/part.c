#include "body/read/part.h"

void mci_part_reader_init(struct part_reader *reader, struct body_context *context,
                          enum part_form form, struct sink out)
{
    reader->context = context;
    reader->gives_text = form != AS_BYTES;
    reader->out = out;
    mci_text_chain_init(&reader->text, context, form == AS_PLAIN_TEXT);
}

static void start(struct part_reader *reader, const struct entity *part)
{
    struct sink chain = reader->out;

    reader->is_multipart = part->part.kind == MC_PART_MULTIPART;
    if (reader->is_multipart && !reader->gives_text)
        return;
    reader->is_reading = true;
    reader->depth = part->depth;
    reader->subject = mci_subject_of(part);
    if (part->encoding == AS_UNKNOWN)
        mci_note(reader->context, &reader->subject, MC_BODY_UNKNOWN_ENCODING);
    if (reader->gives_text)
        chain = mci_text_chain_start(&reader->text, part, &reader->subject, chain);
    reader->chain = mci_content_start(&reader->content, &reader->context->pool, part->encoding,
                                      part->in_mailbox, chain);
}

static void finish(struct part_reader *reader)
{
    sink_end(reader->chain);
    mci_note_content_defects(reader->context, &reader->subject, &reader->content);
    if (reader->gives_text)
        mci_text_chain_note_invalid_bytes(&reader->text);
    reader->is_reading = false;
}

void mci_part_reader_abandon(struct part_reader *reader)
{
    reader->is_reading = false;
}

/* Whether the multipart that is being read has a part, so that its text was only a preamble. */
static bool shows_first_part(const struct part_reader *reader, const struct entity *part)
{
    return reader->is_multipart && part && (part->depth > reader->depth || part->parts);
}

void mci_part_reader_take(struct part_reader *reader, const mc_event *event)
{
    const struct entity *const part = entity_of(event->part);

    if (event->status == MC_NO_MEMORY || shows_first_part(reader, part))
        mci_part_reader_abandon(reader);
    if (!reader->is_reading) {
        if (event->kind == MC_EVENT_HEADER_END)
            start(reader, part);
    } else if (event->kind == MC_EVENT_PART_END && part->depth == reader->depth) {
        finish(reader);
    } else {
        sink_pour(reader->chain, event->bytes, false);
    }
}
