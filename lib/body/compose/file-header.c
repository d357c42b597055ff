#include "body/compose/file-header.h"

#include "body/text-charset.h"
#include "charset/unicode.h"

/* RFC 6838 4.2 */
bool mci_is_file_type(const char *type)
{
    static const char legal[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$&-^_.+";
    const size_t slash = strspn(type, legal);

    if (!slash || type[slash] != '/' || strlen(type) > TYPE_MAX)
        return false;
    const char *const subtype = type + slash + 1;

    return *subtype && !subtype[strspn(subtype, legal)];
}

/* RFC 2045 6.4 */
const char *mci_choose_file_type(const char *name, const char *given)
{
    const char *const type = given ? given : mc_media_type(name);

    if (!type || starts_with_name(mc_string(type), TEXT("message/")) ||
        starts_with_name(mc_string(type), TEXT("multipart/")))
        return "application/octet-stream";
    return type;
}

const char *mci_choose_file_charset(const struct census *census, const struct charset *fallback)
{
    const char *const label = mci_label_for_text(census, fallback);

    return !label && is_mostly_utf8(&census->utf8) ? "UTF-8" : label;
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

/* It is converted before it is quoted, since a byte of Shift_JIS or Big5 may be a backslash. */
static mc_status name_as_utf8(struct body_context *context, mc_text name, struct buffer *out)
{
    const struct charset *const fallback = context_fallback(context);

    if (mci_is_utf8(name)) {
        buffer_add(out, name);
        return MC_OK;
    }
    if (fallback &&
        mci_charset_read(context_converter(context), fallback, name, out) == READ_EXACTLY)
        return MC_OK;
    return MC_INVALID_INPUT;
}

mc_status mci_add_file_header(struct body_context *context, const struct file_labels *labels,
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
