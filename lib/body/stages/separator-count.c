#include "body/stages/separator-count.h"

static void feed(struct separator_count *stage, mc_text piece)
{
    mc_parser_feed(stage->parser, piece.data, piece.size);
    for (const mc_event *event; (event = mc_parser_next(stage->parser));) {
        if (event->kind == MC_EVENT_ENVELOPE)
            stage->count++;
        if (event->status == MC_NO_MEMORY)
            stage->pool->failed = true;
    }
}

static void take(void *state, mc_text piece, bool last)
{
    struct separator_count *const stage = state;

    if (piece.size)
        feed(stage, piece);
    if (last) {
        feed(stage, TEXT(""));
        mc_parser_free(stage->parser);
    }
}

struct sink mci_separator_count_start(struct separator_count *stage, struct pool *pool)
{
    *stage = (struct separator_count){.pool = pool};
    if (mc_parser_new(&stage->parser, MC_MAILBOX) != MC_OK) {
        pool->failed = true;
        return mci_nowhere;
    }
    /* Any header will do to reach a body. */
    feed(stage, TEXT("To:\n\n"));
    return (struct sink){take, stage};
}
