#include "body/from-quoting.h"

#define FROM TEXT("From ")

/* Whether only > stands between the start of the line and an offset. */
static bool follows_quoting(const struct from_quoting *q, mc_text text, size_t offset)
{
    while (offset && text.data[offset - 1] == '>')
        offset--;
    return offset ? text.data[offset - 1] == '\n' : !q->in_text;
}

/* Take off the end of the text what the next piece may complete. */
static void hold_end(struct from_quoting *q, mc_text *text)
{
    size_t size = FROM.size - 1;

    while (size && !text_ends(*text, text_slice(FROM, 0, size)))
        size--;
    size += !q->adds && text_at(*text, text->size - size - 1) == '>';
    if (size && follows_quoting(q, *text, text->size - size)) {
        text->size -= size;
        q->held_size = size;
        memcpy(q->held, text->data + text->size, size);
    }
}

mc_text mci_from_quoting_step(struct from_quoting *q, mc_text text, bool last)
{
    struct buffer *const out = buffer_clear(&q->out);
    size_t done = 0;
    bool changed = false;

    if (q->held_size) {
        buffer_push(buffer_clear(&q->joined), q->held, q->held_size);
        buffer_add(&q->joined, text);
        text = buffer_text(&q->joined);
        q->held_size = 0;
    }
    if (!last)
        hold_end(q, &text);
    for (size_t i = 0; (i = mci_search(text, i, FROM)) < text.size; i++) {
        if ((q->adds || text_at(text, i - 1) == '>') && follows_quoting(q, text, i)) {
            buffer_add(out, text_slice(text, done, i - !q->adds));
            buffer_push(out, ">", q->adds);
            done = i;
            changed = true;
        }
    }
    q->in_text = !follows_quoting(q, text, text.size);
    if (!changed)
        return text;
    buffer_add(out, text_from(text, done));
    return buffer_text(out);
}
