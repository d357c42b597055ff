#include "body/hazards.h"

#include "message/delimiter.h"

static bool has_c1_control(bool after_c2, mc_text piece)
{
    for (size_t i = after_c2 ? 0 : text_find(piece, 0, '\xc2') + 1; i < piece.size;
         i = text_find(piece, i, '\xc2') + 1)
        if ((uint8_t)piece.data[i] >= 0x80 && (uint8_t)piece.data[i] < 0xa0)
            return true;
    return false;
}

static void look_for_controls(struct hazards *h, mc_text piece)
{
    h->control = h->control || text_has(piece, '\x1b') || has_c1_control(h->after_c2, piece);
    if (piece.size)
        h->after_c2 = piece.data[piece.size - 1] == '\xc2';
}

static void end_kept_line(mc_body *body)
{
    struct hazards *const h = &body->hazards;
    const mc_text line = {h->line, h->kept};

    h->delimiter = h->delimiter || mci_starts_as_delimiter(body->entity, line);
    h->from_line |= text_starts(line, TEXT("From "));
    h->keeping = false;
    h->kept = 0;
}

/* Keep the start of the line at an offset, and return where to go on. */
static size_t keep_line(mc_body *body, mc_text piece, size_t start)
{
    struct hazards *const h = &body->hazards;
    const size_t end = text_find(piece, start, '\n'), room = sizeof h->line - h->kept;
    const size_t size = end - start < room ? end - start : room;

    memcpy(h->line + h->kept, piece.data + start, size);
    h->kept += size;
    h->keeping = true;
    if (end < piece.size)
        end_kept_line(body);
    return end;
}

void mci_look_for_hazards(mc_body *body, mc_text piece, bool last)
{
    struct hazards *const h = &body->hazards;
    size_t dash = 0, from = 0;

    mci_check_lines(&body->check, piece, last);
    look_for_controls(h, piece);
    for (size_t i = h->keeping || !h->mid_line ? keep_line(body, piece, 0) : 0; i < piece.size;) {
        dash = dash > i ? dash : mci_search(piece, i, TEXT("\n-")) + 1;
        from = from > i ? from : mci_search(piece, i, TEXT("\nF")) + 1;
        i = dash < from ? dash : from;
        if (i < piece.size)
            i = keep_line(body, piece, i);
    }
    if (piece.size)
        h->mid_line = piece.data[piece.size - 1] != '\n';
    if (last)
        end_kept_line(body);
}

static void feed_mailbox(mc_body *body, mc_text piece)
{
    mc_parser_feed(body->mailbox, piece.data, piece.size);
    for (const mc_event *event; (event = mc_parser_next(body->mailbox));) {
        body->hazards.separators += event->kind == MC_EVENT_ENVELOPE;
        body->failed |= event->status == MC_NO_MEMORY;
    }
}

static void look_as_mailbox(mc_body *body, mc_text piece, bool last)
{
    if (piece.size)
        feed_mailbox(body, piece);
    if (last)
        feed_mailbox(body, TEXT(""));
}

uint64_t mci_count_separators(mc_body *body, void (*pour)(mc_body *body, sink *to))
{
    body->hazards.separators = 0;
    if (mc_parser_new(&body->mailbox, MC_MAILBOX) != MC_OK) {
        body->failed = true;
        return 0;
    }
    feed_mailbox(body, TEXT("To:\n\n"));
    pour(body, look_as_mailbox);
    mc_parser_free(body->mailbox);
    return body->hazards.separators;
}
