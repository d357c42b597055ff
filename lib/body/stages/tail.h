/* How a stream ends. Starts as zeros. */
#ifndef MC_TAIL_H
#define MC_TAIL_H

#include "text.h"

struct tail {
    char bytes[3];
    size_t size;
};

static inline void tail_add(struct tail *tail, mc_text text)
{
    const size_t room = sizeof tail->bytes;

    for (size_t i = text.size > room ? text.size - room : 0; i < text.size; i++) {
        if (tail->size == room)
            memmove(tail->bytes, tail->bytes + 1, --tail->size);
        tail->bytes[tail->size++] = text.data[i];
    }
}

static inline mc_text tail_text(const struct tail *tail)
{
    return (mc_text){tail->bytes, tail->size};
}

/* Whether no line is open, as is so in an empty stream too. */
static inline bool ends_between_lines(const struct tail *tail)
{
    return tail->size == 0 || text_ends(tail_text(tail), TEXT("\n"));
}

static inline bool ends_in_empty_line(const struct tail *tail)
{
    const mc_text before = without_line_end(tail_text(tail));

    return before.size < tail->size && (before.size == 0 || text_ends(before, TEXT("\n")));
}

#endif
