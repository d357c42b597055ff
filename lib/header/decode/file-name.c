#include "header/decode/file-name.h"

void mci_drop_directories(struct buffer *name)
{
    const mc_text text = buffer_text(name);
    size_t start = 0;

    for (size_t i = 0; i < text.size; i++) {
        /* People put dates in file names. */
        if (text.data[i] == '/' && is_digit(text_at(text, i - 1)) && is_digit(text_at(text, i + 1)))
            name->data[i] = '_';
        else if (is_one_of(text.data[i], "/\\"))
            start = i + 1;
    }
    const mc_text base = text_from(text, start);
    name->size = text_starts(TEXT(".."), base) ? 0 : base.size;
    if (name->size)
        memmove(name->data, base.data, base.size);
}
