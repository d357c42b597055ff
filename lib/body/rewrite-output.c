#include "body/rewrite-output.h"

static void emit_with_crlf(mc_body *body, mc_text text, bool last)
{
    struct buffer *const out = buffer_clear(&body->widened);
    size_t done = 0;

    (void)last;
    for (size_t i = 0; (i = text_find(text, i, '\n')) < text.size; i++) {
        if (i ? text.data[i - 1] != '\r' : !body->after_cr) {
            buffer_add(out, text_slice(text, done, i));
            buffer_put(out, '\r');
            done = i;
        }
    }
    body_write(body, buffer_text(out));
    body_write(body, text_from(text, done));
    body->after_cr = text.data[text.size - 1] == '\r';
}

void mci_emit(mc_body *body, mc_text text)
{
    if ((body->flags & MC_CRLF) && !body->keeps_line_ends)
        mci_pour(text, emit_with_crlf, body, false);
    else
        body_write(body, text);
}

void mci_emit_piece(mc_body *body, mc_text piece, bool last)
{
    (void)last;
    mci_emit(body, piece);
}

void mci_emit_unchanged(mc_body *body)
{
    mci_emit(body, buffer_text(&body->header));
    mci_hold_pour(&body->hold, mci_emit_piece, body, false);
}

void mci_new_body_start(mc_body *body, sink *to)
{
    from_quoting_start(&body->quoting, true);
    body->written = EMPTY_TAIL;
    body->lines_to = to;
}

static void put(mc_body *body, mc_text text)
{
    tail_add(&body->written, text);
    mci_pour(text, body->lines_to, body, false);
}

void mci_new_body_step(mc_body *body, mc_text piece, bool last)
{
    const struct entity *const entity = body->entity;
    const bool spaced = !entity->in_mailbox && tail_is_empty_line(body->raw);

    put(body, entity->in_mailbox ? mci_from_quoting_step(&body->quoting, piece, last) : piece);
    if (!last)
        return;
    /* Encoded text is left open, since a line end would be one more character of it. */
    if (entity->ends_message && !tail_is_line_end(body->written) && body->job == MC_BODY_DECODE)
        put(body, body->line_end);
    /* Delivery agents add an empty line to a message, and count on getting it back. */
    if (entity->ends_message && spaced && tail_is_line_end(body->written) &&
        !tail_is_empty_line(body->written))
        put(body, body->line_end);
    /* A mailbox would take the text's last empty line for its own. */
    if (entity->ends_message && entity->in_mailbox && !entity->has_gap &&
        tail_is_empty_line(body->written))
        put(body, body->line_end);
    body->lines_to(body, TEXT(""), true);
}
