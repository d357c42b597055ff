#include "body/stages/line-ends.h"

#include "simd/lanes.h"

static inline lanes is_line_end(lanes v)
{
    return (v == '\r') | (v == '\n');
}

static void release_crs(struct line_ends *stage)
{
    gather_copies(&stage->out, stage->line_end, stage->pending_crs);
    stage->pending_crs = 0;
}

static void take(void *state, mc_text piece, bool last)
{
    struct line_ends *const stage = state;
    struct gathering *const out = &stage->out;

    if (text_equal(stage->line_end, LF) && !stage->pending_crs && !text_has(piece, '\r')) {
        sink_take(out->next, piece, last);
        return;
    }
    for (size_t i = 0, end; i < piece.size; i = end) {
        end = i + 1;
        if (piece.data[i] == '\r') {
            stage->pending_crs++;
        } else if (piece.data[i] == '\n') {
            stage->pending_crs = 0;
            gather(out, stage->line_end);
        } else {
            release_crs(stage);
            end = i + lanes_find(piece.data + i, piece.size - i, is_line_end);
            gather(out, text_slice(piece, i, end));
        }
    }
    if (last)
        release_crs(stage);
    gathering_flush(out, last);
}

struct sink mci_line_ends_start(struct line_ends *stage, struct pool *pool, mc_text line_end,
                                struct sink next)
{
    gathering_start(&stage->out, pool, next);
    stage->line_end = line_end;
    stage->pending_crs = 0;
    return (struct sink){take, stage};
}
