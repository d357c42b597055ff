/* A buffer grows as it is filled. When memory runs out, an addition is dropped and a flag that the
 * owner's buffers share is set, so that a call need check only at its end. Code in between must not
 * count on what it added being there. */
#ifndef MC_BUFFER_H
#define MC_BUFFER_H

#include "text.h"

struct buffer {
    char *data;
    size_t size;
    size_t capacity;
    bool *failed;
    struct buffer *next; /* the next buffer of its pool, if it is in one */
};

bool mci_buffer_grow(struct buffer *buffer, size_t extra);
void mci_buffer_free(struct buffer *buffer);

/* Make room for `extra` more bytes and a NUL. */
static inline bool buffer_reserve(struct buffer *buffer, size_t extra)
{
    assert(buffer->failed && buffer->size <= buffer->capacity);
    return extra < buffer->capacity - buffer->size || mci_buffer_grow(buffer, extra);
}

static inline void buffer_add(struct buffer *buffer, mc_text text)
{
    /* Growing would free a text that lies in the buffer itself. */
    assert(!text.size || (uintptr_t)text.data - (uintptr_t)buffer->data >= buffer->capacity);
    if (text.size && buffer_reserve(buffer, text.size)) {
        memcpy(buffer->data + buffer->size, text.data, text.size);
        buffer->size += text.size;
    }
}

static inline void buffer_put(struct buffer *buffer, char c)
{
    if (buffer_reserve(buffer, 1))
        buffer->data[buffer->size++] = c;
}

/* Add an element to a buffer that is an array of one type. */
static inline void buffer_push(struct buffer *buffer, const void *element, size_t size)
{
    buffer_add(buffer, (mc_text){element, size});
}

static inline struct buffer *buffer_clear(struct buffer *buffer)
{
    buffer->size = 0;
    return buffer;
}

/* The contents, with a NUL after them, until the next addition. */
static inline mc_text buffer_text(const struct buffer *buffer)
{
    if (!buffer->data)
        return TEXT("");
    assert(buffer->size < buffer->capacity);
    buffer->data[buffer->size] = '\0';
    return (mc_text){buffer->data, buffer->size};
}

/* Put the contents from an offset on in lower case. */
static inline void buffer_lower(struct buffer *buffer, size_t start)
{
    for (size_t i = start; i < buffer->size; i++)
        buffer->data[i] = to_lower(buffer->data[i]);
}

/* The buffers of a pool fail together and are freed together. The pool and they start as zeros. */
struct pool {
    bool failed; /* Memory ran out. */
    struct buffer *first;
};

/* Empty a buffer, which joins the pool if it is new. It must then stay where it is. */
static inline struct buffer *pool_use(struct pool *pool, struct buffer *buffer)
{
    if (!buffer->failed) {
        buffer->failed = &pool->failed;
        buffer->next = pool->first;
        pool->first = buffer;
    }
    assert(buffer->failed == &pool->failed);
    return buffer_clear(buffer);
}

static inline void pool_free(struct pool *pool)
{
    for (struct buffer *buffer = pool->first; buffer; buffer = buffer->next)
        mci_buffer_free(buffer);
}

#endif
