#include "body/compose/attachments.h"

#include "body/compose/file-header.h"
#include "qp/qp.h"

struct file {
    mc_file_reader *read;
    void *state;
    size_t header_start, header_end;
};

/* The size of its next piece, which is in list->piece; 0 at the end, and after a failure. */
static size_t read_piece(struct attachments *list, const struct file *file, uint64_t offset)
{
    size_t size = SLICE;

    if (!buffer_reserve(&list->piece, SLICE))
        return 0;
    if (file->read(file->state, offset, list->piece.data, &size))
        return size;
    list->read_failed = true;
    return 0;
}

static void pour_file(struct attachments *list, const struct file *file, struct sink to)
{
    uint64_t offset = 0;

    for (size_t size; (size = read_piece(list, file, offset)); offset += size)
        sink_take(to, (mc_text){list->piece.data, size}, false);
    sink_end(to);
}

static mc_status add_header(struct attachments *list, struct body_context *context,
                            const char *name, const char *type, const struct file *file)
{
    struct file_labels labels = {name, mci_choose_file_type(name, type), NULL, list->flags};

    if (starts_with_name(mc_string(labels.type), TEXT("text/"))) {
        struct census census;

        pour_file(list, file, mci_census_start(&census, CENSUS_OF_UNLABELLED_TEXT));
        labels.charset = mci_choose_file_charset(&census, context_fallback(context));
    }
    if (list->read_failed)
        return MC_READ_FAILED;
    return mci_add_file_header(context, &labels, &list->headers);
}

mc_status mci_attachments_add(struct attachments *list, struct body_context *context,
                              const char *name, const char *type, mc_file_reader *read, void *state)
{
    if (!read || (type && !mci_is_file_type(type)))
        return MC_BAD_ARGUMENT;
    if (!list->count) {
        pool_use(&context->pool, &list->files);
        pool_use(&context->pool, &list->headers);
        pool_use(&context->pool, &list->piece);
    }
    struct file file = {.read = read, .state = state, .header_start = list->headers.size};
    mc_status status = add_header(list, context, name, type, &file);

    if (status == MC_OK && !buffer_reserve(&list->files, sizeof file))
        status = MC_NO_MEMORY;
    list->read_failed = false;
    if (status != MC_OK) {
        list->headers.size = file.header_start;
        return status;
    }
    file.header_end = list->headers.size;
    buffer_push(&list->files, &file, sizeof file);
    list->count++;
    return MC_OK;
}

static const struct file *file_at(const struct attachments *list, size_t index)
{
    return (const struct file *)(void *)list->files.data + index;
}

mc_text mci_attachments_headers(const struct attachments *list)
{
    return buffer_text(&list->headers);
}

mc_text mci_attachment_header(const struct attachments *list, size_t index)
{
    const struct file *const file = file_at(list, index);

    return text_slice(buffer_text(&list->headers), file->header_start, file->header_end);
}

void mci_attachment_write(struct attachments *list, struct body_context *context, size_t index,
                          bool has_crlf, struct sink out)
{
    const struct codec_choice base64 = {MC_BASE64_ENCODE, has_crlf ? MC_CRLF : 0, QP_WIDTH};

    pour_file(list, file_at(list, index),
              mci_transfer_start(&list->encoding, &context->pool, base64, out));
}
