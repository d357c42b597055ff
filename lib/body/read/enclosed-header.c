#include "body/read/enclosed-header.h"

static bool is_shown(mc_text name)
{
    return is_named(name, TEXT("from")) || is_named(name, TEXT("date")) ||
           is_named(name, TEXT("subject"));
}

static void note_defects(const struct body_context *context, const mc_event *field)
{
    static const mc_defect defects[] = {MC_HEADER_BAD_WORD,        MC_BODY_MOSTLY_UTF8,
                                        MC_HEADER_FALSE_UTF8,      MC_HEADER_INVALID_BYTES,
                                        MC_HEADER_GUESSED_CHARSET, MC_HEADER_CONTROL};
    const struct subject subject = {.line = field->line};

    for (size_t i = 0; i < sizeof defects / sizeof *defects; i++)
        if (mc_decoder_found(context->decoder, defects[i]))
            mci_note(context, &subject, defects[i]);
    if (mc_decoder_found(context->decoder, MC_HEADER_UNKNOWN_CHARSET))
        mci_note(context, &subject, MC_BODY_ENCODED_FIELD);
}

void mci_show_field(struct enclosed_header *header, struct body_context *context,
                    const mc_event *field, struct sink out)
{
    mc_text value;

    if (!is_shown(field->name))
        return;
    /* Once for each header, since the value may be long. */
    if (field->content_type.size && !header->knows_content_type) {
        mc_decoder_set_content_type(mci_use_decoder(context), field->content_type);
        header->knows_content_type = true;
    }
    if (mc_decode_value(mci_use_decoder(context), field->name, field->value, &value) != MC_OK)
        return;
    note_defects(context, field);
    sink_take(out, field->name, false);
    sink_take(out, value.size ? TEXT(": ") : TEXT(":"), false);
    sink_take(out, value, false);
    sink_take(out, LF, false);
}

void mci_end_enclosed_header(struct enclosed_header *header, struct body_context *context)
{
    if (header->knows_content_type)
        mc_decoder_set_content_type(mci_use_decoder(context), TEXT(""));
    header->knows_content_type = false;
}
