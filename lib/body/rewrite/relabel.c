#include "body/rewrite/relabel.h"

#include "body/rewrite/charset-parameter.h"

struct job {
    struct body_context *context;
    const struct header *header;
    const struct entity *entity;
    const struct new_labels *new;
    struct buffer *out, *flat;
    bool has_version;
};

static bool change_field(const struct job *job, const struct label *label)
{
    const struct new_labels *const new = job->new;
    const mc_text header = buffer_text(&job->header->bytes);
    const mc_text whole = text_slice(header, label->value_start, label->end);
    const mc_text value = without_line_end(whole);

    if (label->kind == LABEL_LENGTH && new->drops_length && !job->entity->keeps_length)
        return true;
    buffer_add(job->out, text_slice(header, label->start, label->value_start));
    if (label->kind == LABEL_ENCODING && new->encoding) {
        buffer_put(job->out, ' ');
        buffer_add(job->out, mc_string(new->encoding));
    } else if (label->kind == LABEL_TYPE && new->charset) {
        const struct charset_change change = {value, job->entity->part.type, new->charset,
                                              job->header->line_end};

        if (!mci_change_charset(job->context, &change, job->flat, job->out))
            return false;
    } else {
        buffer_add(job->out, value);
    }
    buffer_add(job->out, line_end_of(whole));
    return true;
}

static bool change_fields(struct job *job, mc_text lines)
{
    const struct label *const labels = (void *)job->header->labels.data;
    size_t done = 0;

    for (size_t i = 0; i < job->header->labels.size / sizeof *labels; i++) {
        buffer_add(job->out, text_slice(lines, done, labels[i].start));
        if (!change_field(job, &labels[i]))
            return false;
        if (labels[i].kind == LABEL_VERSION)
            job->has_version = true;
        done = labels[i].end;
    }
    buffer_add(job->out, text_from(lines, done));
    return true;
}

static void close_last_line(const struct job *job)
{
    const mc_text lines = buffer_text(job->out);

    if (lines.size && !text_ends(lines, LF))
        buffer_add(job->out, closing_for(lines, job->header->line_end));
}

static void add_field(const struct job *job, mc_text start, const char *value)
{
    close_last_line(job);
    buffer_add(job->out, start);
    buffer_add(job->out, mc_string(value));
    buffer_add(job->out, job->header->line_end);
}

static bool add_missing_fields(const struct job *job)
{
    const struct new_labels *const new = job->new;
    const struct entity *const entity = job->entity;
    const bool is_mime = entity->has_type || entity->has_encoding || new->encoding || new->charset;
    const size_t size_before = job->out->size;

    if (new->adds_version && is_mime && !job->has_version)
        add_field(job, TEXT("MIME-Version: "), "1.0");
    if (new->charset && !entity->has_type)
        add_field(job, TEXT("Content-Type: text/plain; charset="), new->charset);
    /* mshow drops the first paragraph of a part that has no header. */
    else if (job->header->is_of_first_part && !entity->has_type)
        add_field(job, TEXT("Content-Type: "), "text/plain");
    if (new->encoding && !entity->has_encoding)
        add_field(job, TEXT("Content-Transfer-Encoding: "), new->encoding);
    return job->out->size == size_before || !job->header->takes_no_field;
}

bool mci_relabel(struct relabelling *relabelling, struct body_context *context,
                 const struct header *header, const struct entity *entity,
                 const struct new_labels *new)
{
    struct buffer *const out = pool_use(&context->pool, &relabelling->out);
    struct job job = {context, header, entity, new, out, &relabelling->flat, false};
    const bool has_new_label = new->encoding || new->charset;

    if (context->pool.failed)
        return false;
    const mc_text bytes = buffer_text(&header->bytes);
    const mc_text lines = text_slice(bytes, 0, bytes.size - header->empty_line_size);
    const mc_text empty_line = text_from(bytes, lines.size);

    /* Or the new fields would be taken for those of the enclosing part. */
    if (header->follows_headerless && !lines.size && has_new_label)
        buffer_add(out, header->line_end);
    if (!change_fields(&job, lines) || !add_missing_fields(&job))
        return false;
    /* Without its only field, it would be no message. */
    if (!out->size && !entity->depth && !header->is_of_first_part)
        return false;
    /* A header that grew past the limit could not be read again. */
    if (out->size > MC_FIELD_MAX)
        return false;
    if (!empty_line.size && has_new_label && (!lines.size || entity->lacks_empty_line))
        buffer_add(out, header->line_end);
    buffer_add(out, empty_line);
    return !mci_has_failed(context);
}
