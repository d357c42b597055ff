#include "buffer.h"

#include <stdlib.h>

bool mci_buffer_grow(struct buffer *buffer, size_t extra)
{
    /* Sizes are a small multiple of MC_FIELD_MAX, so this cannot overflow. */
    const size_t capacity = buffer->size + buffer->size / 2 + extra + 256;
    char *const data = *buffer->failed ? NULL : realloc(buffer->data, capacity);

    if (!data) {
        *buffer->failed = true;
        return false;
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

void mci_buffer_free(struct buffer *buffer)
{
    free(buffer->data);
}
