#include "body/compose/attachments.h"

#include "body/stages/checks.h"
#include "qp/qp.h"

/* ---- A file's header ---- */

struct file_labels {
    const char *name, *type;
    const char *charset; /* This may be NULL. */
    unsigned flags;      /* MC_COMPAT or 0 */
};

/* Whether a type is "type/subtype" and no more (RFC 6838 4.2). */
static bool is_file_type(const char *type)
{
    static const char legal[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$&-^_.+";
    const size_t slash = strspn(type, legal);

    if (!slash || type[slash] != '/' || strlen(type) > TYPE_MAX)
        return false;
    const char *const subtype = type + slash + 1;

    return *subtype && !subtype[strspn(subtype, legal)];
}

/* The given type or else the name's, but never one that may not be base64 (RFC 2045 6.4). */
static const char *choose_file_type(const char *name, const char *given)
{
    const char *const type = given ? given : mc_media_type(name);

    if (!type || starts_with_name(mc_string(type), TEXT("message/")) ||
        starts_with_name(mc_string(type), TEXT("multipart/")))
        return "application/octet-stream";
    return type;
}

/* End a value with the file's name, and add it as a field. */
static mc_status add_field(mc_encoder *encoder, mc_text field_name, struct buffer *value,
                           const char *name, struct buffer *out)
{
    mc_text field;

    buffer_put(value, '"');
    mci_escape(mc_string(name), "\"\\", value);
    buffer_put(value, '"');

    const mc_status status = mc_encode_value(encoder, field_name, buffer_text(value), &field);

    if (status == MC_OK)
        buffer_add(out, field);
    return status;
}

/* munpack and some webmail look for the name in Content-Type alone. */
static mc_status add_fields(mc_encoder *encoder, const struct file_labels *labels, const char *name,
                            struct buffer *value, struct buffer *out)
{
    buffer_add(buffer_clear(value), mc_string(labels->type));
    if (labels->charset) {
        buffer_add(value, TEXT("; charset="));
        buffer_add(value, mc_string(labels->charset));
    }
    buffer_add(value, TEXT("; name="));

    const mc_status status = add_field(encoder, TEXT("Content-Type"), value, name, out);

    if (status != MC_OK)
        return status;
    buffer_add(buffer_clear(value), TEXT("attachment; filename="));
    return add_field(encoder, TEXT("Content-Disposition"), value, name, out);
}

/* The name is converted before it is quoted, since a byte of Shift_JIS may be a backslash. */
static mc_status name_as_utf8(struct body_context *context, mc_text name, struct buffer *out)
{
    const struct charset *const fallback = context_fallback(context);

    if (mci_is_utf8(name)) {
        buffer_add(out, name);
        return MC_OK;
    }
    if (fallback && mci_charset_read(context->converter, fallback, name, out) == READ_EXACTLY)
        return MC_OK;
    return MC_INVALID_INPUT;
}

/* Add the header, with LF and with its empty line. */
static mc_status add_file_header(struct body_context *context, const struct file_labels *labels,
                                 struct buffer *out)
{
    struct buffer name = {.failed = &context->pool.failed}, value = name;
    mc_encoder *encoder = NULL;
    mc_status status = name_as_utf8(context, mc_string(labels->name), &name);

    if (status == MC_OK)
        status = mc_encoder_new(&encoder, labels->flags);
    if (status == MC_OK)
        status = add_fields(encoder, labels, buffer_text(&name).data, &value, out);
    buffer_add(out, TEXT("Content-Transfer-Encoding: base64\n\n"));
    mc_encoder_free(encoder);
    mci_buffer_free(&name);
    mci_buffer_free(&value);
    return context->pool.failed ? MC_NO_MEMORY : status;
}

/* ---- The list of files ---- */

struct file {
    mc_file_reader *read;
    void *state;
    size_t header_start, header_end;
};

/* Read a file's next piece into list->piece. Returns its size: 0 at the end and after a failure. */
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

struct file_source {
    struct attachments *list;
    const struct file *file;
};

static void pour_again(void *state, struct sink to)
{
    const struct file_source *const source = state;

    pour_file(source->list, source->file, to);
}

/* The label for a text file, or NULL if it needs none or nothing tells it. */
static const char *choose_file_charset(struct attachments *list, struct body_context *context,
                                       const struct file *file, bool is_html)
{
    struct census census;

    pour_file(
        list, file,
        mci_census_start(&census, is_html ? CENSUS_OF_UNLABELLED_HTML : CENSUS_OF_UNLABELLED_TEXT));
    const char *const label =
        mci_label_for_text(&list->search, context, &census,
                           (struct source){pour_again, &(struct file_source){list, file}});

    return !label && is_mostly_utf8(&census.utf8) ? "UTF-8" : label;
}

static mc_status add_header(struct attachments *list, struct body_context *context,
                            const char *name, const char *type, const struct file *file)
{
    struct file_labels labels = {name, choose_file_type(name, type), NULL, list->flags};
    const mc_text chosen = mc_string(labels.type);

    if (starts_with_name(chosen, TEXT("text/")))
        labels.charset =
            choose_file_charset(list, context, file, is_named(chosen, TEXT("text/html")));
    if (list->read_failed)
        return MC_READ_FAILED;
    return add_file_header(context, &labels, &list->headers);
}

mc_status mci_attachments_add(struct attachments *list, struct body_context *context,
                              const char *name, const char *type, mc_file_reader *read, void *state)
{
    if (!read || (type && !is_file_type(type)))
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
