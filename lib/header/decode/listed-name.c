#include "header/decode/listed-name.h"

#include "header/decode/text-reader.h"

/* Add text with one space for each run of blanks that is not in quotes. */
static void squeeze(mc_text text, bool has_quotes, struct buffer *out)
{
    for (size_t i = 0, end; i < text.size; i = end) {
        if (is_blank(text.data[i])) {
            end = skip_blanks(text, i);
            buffer_put(out, ' ');
            continue;
        }
        for (end = i; end < text.size && !is_blank(text.data[end]);)
            end = has_quotes && text.data[end] == '"' ? mci_token(text, end).end : end + 1;
        buffer_add(out, text_slice(text, i, end));
    }
}

void mci_read_listed_name(struct reader *reader, const struct span *name, struct buffer *scratch,
                          struct buffer *out)
{
    const size_t raw_start = name->text.size - name->raw_size;
    struct span squeezed = *name;

    squeeze(text_slice(name->text, 0, raw_start), true, buffer_clear(scratch));
    const size_t start = scratch->size;
    squeeze(text_from(name->text, raw_start), false, scratch);
    squeezed.text = buffer_text(scratch);
    squeezed.raw_size = scratch->size - start;
    if (!reader->failed)
        mci_read_name(reader, &squeezed, out);
}

void mci_read_comment_as_name(struct reader *reader, mc_text comment, struct buffer *scratch,
                              struct buffer *out)
{
    squeeze(text_slice(comment, 1, comment.size - 1), false, buffer_clear(scratch));
    mci_read_text(reader, buffer_text(scratch),
                  (struct place){.context = IN_COMMENT, .quoted_pairs = true}, out);
}
