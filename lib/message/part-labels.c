#include "message/part-labels.h"

#include "header/decode/services.h"
#include "message/other-charsets.h"
#include "simd/find.h"

/* The labels are those of RFC 2045 6.1, as senders spell them. */
static enum encoding read_encoding(mc_text value)
{
    static const struct {
        const char *key;
        enum encoding encoding;
    } labels[] = {{"", AS_7BIT},         {"7bit", AS_7BIT},         {"8bit", AS_8BIT},
                  {"7bits", AS_7BIT},    {"8bits", AS_8BIT},        {"binary", AS_BINARY},
                  {"base64", AS_BASE64}, {"quotedprintable", AS_QP}};
    char key[20];
    size_t size = 0;

    for (size_t i = 0; i < value.size && value.data[i] != ';' && size < sizeof key;) {
        const char c = value.data[i];

        i = c == '(' ? mci_token(value, i).end : i + 1;
        if (!is_one_of(c, "( \t\r\n\"'-_"))
            key[size++] = to_lower(c);
    }
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (text_equal((mc_text){key, size}, mc_string(labels[i].key)))
            return labels[i].encoding;
    return AS_UNKNOWN;
}

#define SPACING " \t\r\n"

static void copy_string(char *kept, size_t room, mc_text text)
{
    const size_t size = text.size < room ? text.size : room - 1;

    memcpy(kept, text.data, size);
    kept[size] = '\0';
}

static inline lanes may_show_name(lanes v)
{
    return (v == 'm') | (v == 'M') | (v == '?') | (v == '\033');
}

/* A value needs a closer look only if it has the end of "name", a word or an ISO-2022-JP escape. */
static bool may_name_file(mc_text value)
{
    for (size_t i = 0; (i = find_near(value, i, may_show_name)) + 1 < value.size; i++)
        if (is_one_of(value.data[i], "?\033") || to_lower(value.data[i + 1]) == 'e')
            return true;
    return false;
}

void mci_set_media(struct entity *e, const struct media *media)
{
    copy_string(e->type, sizeof e->type, media->type);
    copy_string(e->charset, sizeof e->charset, media->charset);
    e->is_flowed = media->is_flowed;
    e->deletes_space = media->deletes_space;
    e->boundary_size = media->boundary.size;
    if (media->boundary.size <= sizeof e->boundary)
        memcpy(e->boundary, media->boundary.data, media->boundary.size);
    e->open = e->boundary_size && text_starts(media->type, TEXT("multipart/"));
    e->has_two_trees |= e->open && media->has_two_boundaries;
    if (media->encoded)
        e->doubt = ENCODED_TYPE;
}

static bool has_same_boundary(const struct entity *e, mc_text boundary)
{
    return e->boundary_size <= sizeof e->boundary &&
           text_equal(boundary, (mc_text){e->boundary, e->boundary_size});
}

static bool differ_in_more_than_spacing(mc_text a, mc_text b)
{
    size_t i = skip_any(a, 0, SPACING), j = skip_any(b, 0, SPACING);

    while (i < a.size && j < b.size && to_lower(a.data[i]) == to_lower(b.data[j])) {
        i = skip_any(a, i + 1, SPACING);
        j = skip_any(b, j + 1, SPACING);
    }
    return i < a.size || j < b.size;
}

/* We take the first of two fields, and other parsers the last. */
static void note_second_type(struct part_labels *labels, struct entity *e, mc_text value,
                             const struct media *media)
{
    if (!text_equal(media->type, mc_string(e->type)) || !has_same_boundary(e, media->boundary)) {
        e->has_two_trees = true;
        e->has_conflict = true;
    }
    if (!is_named(media->charset, mc_string(e->charset)) ||
        (may_name_file(value) && differ_in_more_than_spacing(value, buffer_text(&labels->type))))
        e->has_conflict = true;
}

/* A limit that one of its labels has passed becomes the status of the header. */
static void note_status(const struct part_labels *labels, struct entity *e, mc_status status)
{
    if (status == MC_NO_MEMORY)
        *labels->type.failed = true;
    if (e->status == MC_OK && (status == MC_TOO_MANY_PARAMETERS || status == MC_TOO_MANY_CHARSETS))
        e->status = status;
}

mc_text mci_type_for_fields(const struct part_labels *labels)
{
    return labels->type.size > LINE_MAX_BYTES ? mc_string(labels->short_type)
                                              : buffer_text(&labels->type);
}

static void shorten_type(struct part_labels *labels, mc_text value)
{
    const mc_text start = TEXT("a/b; charset=");
    mc_decoder *decoder;

    copy_string(labels->short_type, sizeof labels->short_type, start);
    if (mc_decoder_new(&decoder, 0) != MC_OK) {
        *labels->type.failed = true;
        return;
    }
    copy_string(labels->short_type + start.size, sizeof labels->short_type - start.size,
                mci_read_media(decoder, value).charset);
    if (mci_decoder_status(decoder) == MC_NO_MEMORY)
        *labels->type.failed = true;
    mc_decoder_free(decoder);
}

static void note_type(struct part_labels *labels, struct entity *e, mc_text value)
{
    const bool repeated = e->has_type;

    e->has_type = true;
    if (!repeated)
        buffer_add(buffer_clear(&labels->type), value);
    if (!repeated && value.size > LINE_MAX_BYTES)
        shorten_type(labels, value);
    if (!labels->decoder)
        return;
    const struct media media = mci_read_media(labels->decoder, value);
    note_status(labels, e, mci_decoder_status(labels->decoder));
    if (repeated)
        note_second_type(labels, e, value, &media);
    else
        mci_set_media(e, &media);
}

static void keep_encoding_name(struct entity *e, mc_text value)
{
    size_t size = 0;

    value = trim_end_of(value, SPACING);
    for (size_t i = 0; i < value.size && size + 1 < sizeof e->encoding_name; i++) {
        const char c = value.data[i];

        if (!is_one_of(c, SPACING))
            e->encoding_name[size++] = (char)(is_graphic(c) ? to_lower(c) : '?');
        else if (size && e->encoding_name[size - 1] != ' ')
            e->encoding_name[size++] = ' ';
    }
    e->encoding_name[size] = '\0';
}

static void note_encoding(struct entity *e, mc_text value)
{
    const enum encoding encoding = read_encoding(value);

    if (e->has_encoding) {
        e->has_conflict |= encoding != e->encoding;
        return;
    }
    e->has_encoding = true;
    e->encoding = encoding;
    keep_encoding_name(e, value);
}

static void note_disposition(struct part_labels *labels, struct entity *e, mc_text value)
{
    if (!labels->has_disposition)
        buffer_add(buffer_clear(&labels->disposition), value);
    else if (differ_in_more_than_spacing(value, buffer_text(&labels->disposition)))
        e->has_conflict = true;
    labels->has_disposition = true;
}

void mci_labels_note(struct part_labels *labels, struct entity *e, mc_text name, mc_text value)
{
    if (is_named(name, TEXT("content-type"))) {
        note_type(labels, e, value);
    } else if (!labels->decoder) {
        return;
    } else if (is_named(name, TEXT("content-transfer-encoding"))) {
        note_encoding(e, value);
    } else if (is_named(name, TEXT("content-disposition"))) {
        note_disposition(labels, e, value);
    } else if (is_named(name, TEXT("content-id")) || is_named(name, TEXT("content-location"))) {
        e->can_be_referred_to = true;
    }
}

static bool find_in(struct part_labels *labels, struct entity *e, mc_text value, mc_text parameter,
                    mc_text *name)
{
    const mc_status status = mc_decode_bare_parameter(labels->decoder, value, parameter, name);

    note_status(labels, e, status);
    return status == MC_OK;
}

static mc_text find_file_name(struct part_labels *labels, struct entity *e, mc_text disposition,
                              mc_text type)
{
    char other_charsets[OTHER_CHARSETS_SIZE];
    mc_text name;

    if (!may_name_file(disposition) && !may_name_file(type))
        return TEXT("");
    note_status(labels, e, mc_decoder_set_content_type(labels->decoder, type));
    mc_decoder_set_other_charsets(labels->decoder, mci_other_charsets(e, true, other_charsets));
    if (find_in(labels, e, disposition, TEXT("filename"), &name) ||
        find_in(labels, e, type, TEXT("filename"), &name) ||
        find_in(labels, e, disposition, TEXT("name"), &name) ||
        find_in(labels, e, type, TEXT("name"), &name))
        return name;
    return TEXT("");
}

/* RFC 2183 */
static void describe_disposition(struct part_labels *labels, struct entity *e)
{
    const mc_text value = labels->has_disposition ? buffer_text(&labels->disposition) : TEXT("");
    mc_text token = TEXT("");

    buffer_add(
        buffer_clear(&labels->file_name),
        find_file_name(labels, e, value, e->has_type ? buffer_text(&labels->type) : TEXT("")));
    e->part.file_name = buffer_text(&labels->file_name).data;
    if (value.size)
        note_status(labels, e,
                    mc_decode_bare(labels->decoder, TEXT("content-disposition"), value, &token));
    e->is_marked_attachment = text_equal(token, TEXT("attachment\n"));
    e->part.is_attachment =
        e->is_marked_attachment || (labels->file_name.size && !text_equal(token, TEXT("inline\n")));
    labels->has_disposition = false;
}

static mc_part_kind kind_of(struct entity *e)
{
    if (entity_is_under(e, "multipart/")) {
        if (e->boundary_size) {
            /* RFC 2045 6.4 allows a multipart no encoding, and senders who label one apply none. */
            e->encoding = AS_7BIT;
            return MC_PART_MULTIPART;
        }
        e->part.type = "text/plain";
        e->doubt = NO_BOUNDARY;
    }
    if (!entity_is(e, "message/rfc822") && !entity_is(e, "message/global"))
        return MC_PART_LEAF;
    return is_identity(e->encoding) && e->doubt != ENCODED_TYPE ? MC_PART_MESSAGE : MC_PART_LEAF;
}

void mci_labels_describe(struct part_labels *labels, struct entity *e)
{
    const struct entity *const parent = entity_of(e->part.parent);

    e->described = true;
    if (!labels->decoder)
        return;
    /* The defaults are those of RFC 2045 5.2 and RFC 2046 5.1.5. */
    if (e->has_type)
        e->part.type = e->type[0] ? e->type : "text/plain";
    else
        e->part.type =
            parent && entity_is(parent, "multipart/digest") ? "message/rfc822" : "text/plain";
    /* A boundary may lie among the parameters that have not been read. */
    e->part.kind = e->status == MC_TOO_MANY_PARAMETERS ? MC_PART_LEAF : kind_of(e);
    if (e->part.kind != MC_PART_LEAF && e->depth >= MC_DEPTH_MAX) {
        e->part.kind = MC_PART_LEAF;
        e->status = MC_TOO_DEEP;
    }
    e->open = e->part.kind == MC_PART_MULTIPART;
    mci_entity_settle_number(e);
    mci_note_part_charset(e);
    describe_disposition(labels, e);
    e->part.is_text = entity_is_under(e, "text/") && !e->part.is_attachment;
    mci_note_role(e);
}
