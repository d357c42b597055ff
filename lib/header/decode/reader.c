#include "header/decode/reader.h"

void mci_reader_init(struct reader *reader, enum reader_mode mode)
{
    const struct buffer empty = {.failed = &reader->failed};

    reader->mode = mode;
    reader->reads_logs = false;
    reader->notes = &reader->found;
    reader->fallback = reader->content_type = (struct charset){.form = FORM_UNKNOWN};
    reader->other_charsets[0] = '\0';
    reader->raw.ground = BY_ITS_BYTES;
    mci_converter_init(&reader->converter, &reader->failed);
    reader->parameters = (struct parameters){.list = empty, .sorted = empty};
    reader->mended = reader->bytes = reader->resolved = reader->joined = reader->scratch = empty;
    reader_reset(reader);
}

void mci_reader_free(struct reader *reader)
{
    mci_converter_free(&reader->converter);
    mci_buffer_free(&reader->parameters.list);
    mci_buffer_free(&reader->parameters.sorted);
    mci_buffer_free(&reader->mended);
    mci_buffer_free(&reader->bytes);
    mci_buffer_free(&reader->resolved);
    mci_buffer_free(&reader->joined);
    mci_buffer_free(&reader->scratch);
}

void mci_reader_start_attempt(struct reader *reader, struct findings *findings)
{
    findings->defects = (struct defect_set){0};
    findings->has_guess = false;
    reader->notes = findings;
}

void mci_reader_end_attempt(struct reader *reader)
{
    reader->notes = &reader->found;
}

void mci_reader_accept(struct reader *reader, const struct findings *findings)
{
    struct defect_set defects = findings->defects;

    /* The label, and whether iconv merely lacks it, are the first unknown charset's. */
    if (reader_found(reader, MC_HEADER_UNKNOWN_CHARSET))
        defects_remove(&defects, MC_HEADER_MISSING_CHARSET);
    else if (findings_have(findings, MC_HEADER_UNKNOWN_CHARSET))
        memcpy(reader->found.label, findings->label, sizeof findings->label);
    defects_add_all(&reader->found.defects, &defects);
    if (findings->has_guess)
        reader->found.has_guess = true;
}
