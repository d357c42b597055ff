#include "header/decode/controls.h"

/* The size of the control character at an offset of valid UTF-8, with CRLF as one; or 0. */
static size_t control_size(mc_text text, size_t offset)
{
    const uint8_t c = (uint8_t)text.data[offset];

    if (c == 0xc2)
        return (uint8_t)text_at(text, offset + 1) < 0xa0 ? 2 : 0;
    if (c == '\r')
        return text_at(text, offset + 1) == '\n' ? 2 : 1;
    return (c < ' ' && c != '\t') || c == 0x7f ? 1 : 0;
}

/* C2 starts the C1 controls, and other characters too. */
static inline lanes may_be_control(lanes v)
{
    return (lanes_unprintable(v) & (v >= 0)) | (v == (int8_t)0xc2);
}

/* The offset of the next control, or the text's size. */
static size_t find_control(mc_text text, size_t start)
{
    for (size_t i = start; i < text.size; i++) {
        i += lanes_find(text.data + i, text.size - i, may_be_control);
        if (i < text.size && control_size(text, i))
            return i;
    }
    return text.size;
}

bool mci_has_control(mc_text text)
{
    return find_control(text, 0) < text.size;
}

bool mci_make_safe(struct reader *reader, struct buffer *out, size_t start)
{
    if (reader->mode == READ_FAITHFULLY || reader->mode == READ_LITERALLY)
        return false;
    mc_text text = buffer_text(out);
    start = find_control(text, start);
    if (start == text.size)
        return false;

    buffer_add(buffer_clear(&reader->scratch), text_from(text, start));
    text = buffer_text(&reader->scratch);
    out->size = start;
    for (size_t i = 0; i < text.size;) {
        const size_t size = control_size(text, i);

        if (size)
            buffer_add(out, is_one_of(text.data[i], "\r\n") ? TEXT(" ") : REPLACEMENT);
        else
            buffer_put(out, text.data[i]);
        i += size ? size : 1;
    }
    reader_note(reader, MC_HEADER_CONTROL);
    return true;
}
