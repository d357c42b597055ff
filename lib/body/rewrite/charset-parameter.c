#include "body/rewrite/charset-parameter.h"

#include "message/part-labels.h"

#define PARAMETER TEXT(" charset=")

/* Blanks in the place of line ends keep the offsets as they are. */
static mc_text flatten(mc_text value, struct buffer *flat)
{
    for (size_t i = 0; i < value.size; i++)
        buffer_put(flat, (char)(is_one_of(value.data[i], "\r\n") ? ' ' : value.data[i]));
    return buffer_text(flat);
}

static size_t last_line_size(mc_text text)
{
    size_t size = 0;

    while (size < text.size && text.data[text.size - 1 - size] != '\n')
        size++;
    return size;
}

static void add_charset(const struct charset_change *change, struct buffer *out)
{
    const mc_text kept = trim_end_of(change->value, " \t\r\n;");

    buffer_add(out, kept.size ? kept : TEXT(" text/plain"));
    buffer_put(out, ';');
    if (last_line_size(buffer_text(out)) + PARAMETER.size + strlen(change->charset) >
        LINE_MAX_BYTES)
        buffer_add(out, change->line_end);
    buffer_add(out, PARAMETER);
    buffer_add(out, mc_string(change->charset));
}

/* What stands after a blank is no part of the label, and may be a field that lost its line. */
static size_t end_of_label(mc_text flat, const struct piece *piece)
{
    if (text_at(flat, piece->value_start) == '"')
        return piece->value_end;
    return skip_nonblanks(text_slice(flat, 0, piece->value_end), piece->value_start);
}

/* If a second label went, what follows it with no semicolon would join the parameter before. */
static bool must_stay(mc_text flat, const struct piece *piece)
{
    const size_t next = skip_blanks(flat, end_of_label(flat, piece));

    return piece->leads || (next < flat.size && flat.data[next] != ';');
}

/* One label is enough, however many sections and twins there were. False if there were none. */
static bool replace_charset(const struct charset_change *change, const struct parameters *table,
                            struct buffer *out)
{
    const struct piece *piece;
    size_t done = 0;

    for (size_t i = 0; (piece = mci_parameter_at(table, i)); i++) {
        if (!is_named(piece_name(piece), TEXT("charset")))
            continue;
        const size_t name_end = (size_t)(piece->name - table->text.data) + piece->name_size;
        const bool stays = must_stay(table->text, piece);

        if (!stays) {
            buffer_add(out, text_slice(change->value, done, piece->separator));
        } else if (piece->form == PIECE_PLAIN) {
            buffer_add(out, text_slice(change->value, done, piece->value_start));
        } else {
            buffer_add(out, text_slice(change->value, done, name_end));
            buffer_put(out, '=');
        }
        if (stays)
            buffer_add(out, mc_string(change->charset));
        done = end_of_label(table->text, piece);
    }
    if (done)
        buffer_add(out, text_from(change->value, done));
    return done > 0;
}

/* Raw ISO-2022-JP that never shifts back to ASCII would take in a new parameter too. */
static bool ends_shifted(mc_text value)
{
    bool is_shifted = false;

    for (size_t i = 0; (i = text_find(value, i, '\x1b')) < value.size; i++) {
        const mc_text rest = text_from(value, i + 1);

        is_shifted = !text_starts(rest, TEXT("(B")) && !text_starts(rest, TEXT("(J"));
    }
    return is_shifted;
}

/* An unclosed quote would swallow a new parameter. */
static bool reads_as_meant(struct body_context *context, const struct charset_change *change,
                           mc_text value)
{
    const struct media media = mci_read_media(mci_use_decoder(context), value);

    return is_named(media.charset, mc_string(change->charset)) &&
           (media.type.size == 0 || text_equal(media.type, mc_string(change->type)));
}

bool mci_change_charset(struct body_context *context, const struct charset_change *change,
                        struct buffer *flat, struct buffer *out)
{
    struct parameters *const table = &context->decoder->reader.parameters;
    const mc_text flat_value = flatten(change->value, pool_use(&context->pool, flat));
    const size_t start = out->size;

    if (context->pool.failed || ends_shifted(change->value))
        return false;
    mci_parameters_parse(table, flat_value);
    if (!replace_charset(change, table, out))
        add_charset(change, out);
    return reads_as_meant(context, change, text_from(buffer_text(out), start));
}
