#include "body/line-ends.h"

#include "simd/lanes.h"

static inline lanes is_line_end(lanes v)
{
    return (v == '\r') | (v == '\n');
}

/* A run of CRs may be of any length, so this cannot wait for the end of the piece. */
static void release_crs(struct line_ends *lines, sink *to, mc_body *body)
{
    for (; lines->pending_crs; lines->pending_crs--) {
        buffer_add(&lines->out, lines->line_end);
        if (lines->out.size >= SLICE) {
            to(body, buffer_text(&lines->out), false);
            buffer_clear(&lines->out);
        }
    }
}

void mci_line_ends_step(struct line_ends *lines, mc_text piece, bool last, sink *to, mc_body *body)
{
    struct buffer *const out = buffer_clear(&lines->out);
    const bool lf_stays = lines->line_end.size == 1;

    if (lf_stays && !lines->pending_crs && !text_has(piece, '\r')) {
        if (piece.size || last)
            to(body, piece, last);
        return;
    }
    for (size_t i = 0, end; i < piece.size; i = end) {
        end = i + 1;
        if (piece.data[i] == '\r') {
            lines->pending_crs++;
        } else if (piece.data[i] == '\n') {
            lines->pending_crs = 0;
            buffer_add(out, lines->line_end);
        } else {
            release_crs(lines, to, body);
            end = i + lanes_find(piece.data + i, piece.size - i, is_line_end);
            buffer_add(out, text_slice(piece, i, end));
        }
    }
    if (last)
        release_crs(lines, to, body);
    if (out->size || last)
        to(body, buffer_text(out), last);
}
