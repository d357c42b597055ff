#include "header/decode/reader.h"

void mci_reader_init(struct reader *reader, enum reader_mode mode)
{
    const struct buffer empty = {.failed = &reader->failed};

    reader->mode = mode;
    reader->reads_logs = reader->decoded_whole = reader->failed = false;
    reader->defects = 0;
    reader->label[0] = '\0';
    reader->fallback = reader->content_type = (struct charset){.form = FORM_UNKNOWN};
    reader->raw = RAW_IS_UTF8;
    mci_converter_init(&reader->converter, &reader->failed);
    reader->parameters = (struct parameters){.pieces = empty, .sorted = empty};
    reader->mended = reader->bytes = reader->resolved = reader->joined = reader->scratch = empty;
}

void mci_reader_free(struct reader *reader)
{
    mci_converter_free(&reader->converter);
    mci_buffer_free(&reader->parameters.pieces);
    mci_buffer_free(&reader->parameters.sorted);
    mci_buffer_free(&reader->mended);
    mci_buffer_free(&reader->bytes);
    mci_buffer_free(&reader->resolved);
    mci_buffer_free(&reader->joined);
    mci_buffer_free(&reader->scratch);
}
