/* The window is the parser's view of its input. That is the caller's own piece wherever it can be.
 * Only what is undecided at a piece's end is copied, with as much of the next as decides it. */
#ifndef MC_WINDOW_H
#define MC_WINDOW_H

#include "buffer.h"

struct window {
    mc_text view;      /* It starts at the first byte that is in no event yet. */
    uint64_t position; /* the offset of the view in the input */
    mc_text piece;     /* what is fed and not yet in view */
    bool ended;
    struct buffer held;
    bool in_held;
    size_t borrowed; /* bytes at the end of `held` that stand just before `piece` too */
};

/* What a test of the view comes to. */
enum verdict { NO, YES, UNDECIDED };

static inline bool window_is_last(const struct window *window)
{
    return window->ended && window->piece.size == 0;
}

static inline mc_text window_take(struct window *window, size_t size)
{
    const mc_text taken = text_slice(window->view, 0, size);

    window->view = text_from(window->view, size);
    window->position += size;
    return taken;
}

/* Give the next piece. What is left of the last one is copied. */
void mci_window_feed(struct window *window, mc_text piece);

/* Bring more into view. Returns false if the caller must feed more, or if memory ran out. */
bool mci_window_extend(struct window *window);

#endif
