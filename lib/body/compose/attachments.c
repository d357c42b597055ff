#include "body/compose/attachments.h"

#include "body/stages/census.h"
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

/* Whether it is valid UTF-8, and more than ASCII. */
static bool is_utf8(struct attachments *list, const struct file *file)
{
    struct utf8_census census = {.stops_if_invalid = true};
    uint64_t offset = 0;

    for (size_t size = 1; size && !census.invalid_bytes; offset += size) {
        size = read_piece(list, file, offset);
        mci_utf8_census_add(&census, size ? (mc_text){list->piece.data, size} : TEXT(""), !size);
    }
    return census.characters && !census.invalid_bytes;
}

/* RFC 6838 4.2 */
static bool is_type(const char *type)
{
    static const char legal[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$&-^_.+";
    const size_t slash = strspn(type, legal);

    if (!slash || type[slash] != '/' || strlen(type) > TYPE_MAX)
        return false;
    const char *const subtype = type + slash + 1;

    return *subtype && !subtype[strspn(subtype, legal)];
}

/* Never a type that may not be base64 (RFC 2045 6.4). */
static const char *choose_type(const char *name, const char *given)
{
    const char *const type = given ? given : mc_media_type(name);

    if (!type || starts_with_name(mc_string(type), TEXT("message/")) ||
        starts_with_name(mc_string(type), TEXT("multipart/")))
        return "application/octet-stream";
    return type;
}

/* A name that is not UTF-8 is in the fallback charset. */
static mc_status encode_disposition(mc_encoder *encoder, const struct charset *fallback,
                                    mc_text value, mc_text *field)
{
    const mc_text name = TEXT("Content-Disposition");
    mc_status status = mc_encode_value(encoder, name, value, field);

    if (status != MC_INVALID_INPUT || !fallback)
        return status;
    status = mc_encoder_set_input_charset(encoder, fallback->name);
    return status == MC_OK ? mc_encode_value(encoder, name, value, field) : status;
}

static mc_status add_disposition(struct attachments *list, struct body_context *context,
                                 const char *name)
{
    struct buffer *const value = &list->piece;
    mc_encoder *encoder;
    mc_text field;
    mc_status status = mc_encoder_new(&encoder, 0);

    buffer_add(value, TEXT("attachment; filename=\""));
    mci_escape(mc_string(name), "\"\\", value);
    buffer_put(value, '"');
    if (status == MC_OK)
        status = encode_disposition(encoder, context_fallback(context), buffer_text(value), &field);
    if (status == MC_OK)
        buffer_add(&list->headers, field);
    mc_encoder_free(encoder);
    buffer_clear(value);
    return status;
}

static mc_status add_header(struct attachments *list, struct body_context *context,
                            const char *name, const char *type, const struct file *file)
{
    struct buffer *const header = &list->headers;

    buffer_add(header, TEXT("Content-Type: "));
    buffer_add(header, mc_string(type));
    if (text_starts(mc_string(type), TEXT("text/")) && is_utf8(list, file))
        buffer_add(header, TEXT("; charset=UTF-8"));
    buffer_add(header, LF);
    if (list->read_failed)
        return MC_READ_FAILED;

    const mc_status status = add_disposition(list, context, name);

    buffer_add(header, TEXT("Content-Transfer-Encoding: base64\n\n"));
    return context->pool.failed ? MC_NO_MEMORY : status;
}

mc_status mci_attachments_add(struct attachments *list, struct body_context *context,
                              const char *name, const char *type, mc_file_reader *read, void *state)
{
    if (!read || (type && !is_type(type)))
        return MC_BAD_ARGUMENT;
    if (!list->count) {
        pool_use(&context->pool, &list->files);
        pool_use(&context->pool, &list->headers);
        pool_use(&context->pool, &list->piece);
    }
    struct file file = {.read = read, .state = state, .header_start = list->headers.size};
    mc_status status = add_header(list, context, name, choose_type(name, type), &file);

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
    const struct sink chain = mci_transfer_start(&list->encoding, &context->pool, base64, out);
    uint64_t offset = 0;

    for (size_t size; (size = read_piece(list, file_at(list, index), offset)); offset += size)
        sink_take(chain, (mc_text){list->piece.data, size}, false);
    sink_end(chain);
}
