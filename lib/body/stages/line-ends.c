#include "body/stages/line-ends.h"

#include "simd/lanes.h"

static inline lanes is_line_end(lanes v)
{
    return (v == '\r') | (v == '\n');
}

/* A run of CRs may be of any length, so this cannot wait for the end of the piece. */
static void release_crs(struct line_ends *stage)
{
    for (; stage->pending_crs; stage->pending_crs--) {
        buffer_add(&stage->out, stage->line_end);
        if (stage->out.size >= SLICE) {
            sink_take(stage->next, buffer_text(&stage->out), false);
            buffer_clear(&stage->out);
        }
    }
}

static void take(void *state, mc_text piece, bool last)
{
    struct line_ends *const stage = state;
    struct buffer *const out = buffer_clear(&stage->out);

    if (text_equal(stage->line_end, LF) && !stage->pending_crs && !text_has(piece, '\r')) {
        sink_take(stage->next, piece, last);
        return;
    }
    for (size_t i = 0, end; i < piece.size; i = end) {
        end = i + 1;
        if (piece.data[i] == '\r') {
            stage->pending_crs++;
        } else if (piece.data[i] == '\n') {
            stage->pending_crs = 0;
            buffer_add(out, stage->line_end);
        } else {
            release_crs(stage);
            end = i + lanes_find(piece.data + i, piece.size - i, is_line_end);
            buffer_add(out, text_slice(piece, i, end));
        }
    }
    if (last)
        release_crs(stage);
    sink_take(stage->next, buffer_text(out), last);
}

struct sink mci_line_ends_start(struct line_ends *stage, struct pool *pool, mc_text line_end,
                                struct sink next)
{
    pool_use(pool, &stage->out);
    stage->line_end = line_end;
    stage->pending_crs = 0;
    stage->next = next;
    return (struct sink){take, stage};
}
