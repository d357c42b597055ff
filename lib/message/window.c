#include "message/window.h"

enum { LEAST_BORROWED = 1024 };

/* Make sure that the view is the end of `held`, with room for `extra` more bytes. */
static bool hold_view(struct window *w, size_t extra)
{
    struct buffer *const held = &w->held;

    assert(!w->in_held || !w->view.size || w->view.data + w->view.size == held->data + held->size);
    if (!w->in_held) {
        buffer_add(buffer_clear(held), w->view);
        if (*held->failed)
            return false;
        w->in_held = true;
    } else if (held->size - w->view.size > w->view.size) {
        /* Moving costs no more than the consumed part did. */
        memmove(held->data, w->view.data, w->view.size);
        held->size = w->view.size;
    }
    assert(w->view.size <= held->size);
    const bool room = buffer_reserve(held, extra);
    w->view.data = held->data + held->size - w->view.size;
    return room;
}

void mci_window_feed(struct window *w, mc_text piece)
{
    const bool is_drained = !w->piece.size && (w->in_held || !w->view.size);

    if (!is_drained && hold_view(w, w->piece.size)) {
        buffer_add(&w->held, w->piece);
        w->view.size += w->piece.size;
    }
    w->piece = piece;
    w->borrowed = 0;
}

bool mci_window_extend(struct window *w)
{
    if (w->piece.size == 0) {
        if (w->view.size)
            hold_view(w, 0);
        return false;
    }
    if (w->view.size <= w->borrowed) {
        assert(memcmp(w->piece.data - w->view.size, w->view.data, w->view.size) == 0);
        w->view = (mc_text){w->piece.data - w->view.size, w->view.size + w->piece.size};
        w->piece.size = 0;
        w->in_held = false;
        return true;
    }
    const size_t wanted = w->view.size < LEAST_BORROWED ? LEAST_BORROWED : w->view.size;
    const size_t size = w->piece.size < wanted ? w->piece.size : wanted;

    if (!hold_view(w, size))
        return false;
    buffer_add(&w->held, text_slice(w->piece, 0, size));
    w->view.size += size;
    w->borrowed += size;
    w->piece = text_from(w->piece, size);
    return true;
}
