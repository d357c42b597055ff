#include "message/scout.h"

/* Take the scout's events. Returns true once they show the first part, or that there is none. */
static bool follow_scout(mc_parser *p)
{
    for (const mc_event *event; (event = mc_parser_next(p->scout.parser));) {
        if (event->status == MC_NO_MEMORY) {
            p->failed = true;
            return true;
        }
        if (event->kind == MC_EVENT_PART_END && !event->part->parent)
            return true;
        if (event->kind == MC_EVENT_HEADER_END && event->part->kind != MC_PART_MULTIPART) {
            const struct entity *const first = entity_of(event->part);

            memcpy(p->top->first_part_charset, first->charset, sizeof first->charset);
            return true;
        }
    }
    return false;
}

static bool feed_scout(mc_parser *p, mc_text piece)
{
    mc_parser_feed(p->scout.parser, piece.data, piece.size);
    return follow_scout(p);
}

/* The scout gets a header with the one field that matters, since the others may have left the view.
 * Returns true if the search is over already. */
static bool start_scout(mc_parser *p)
{
    const mc_text name = TEXT("Content-Type:"), end = TEXT("\n\n");
    const mc_text value = without_line_end(buffer_text(&p->labels.type));
    struct scout *const scout = &p->scout;

    scout->fed = 0;
    scout->header_size = name.size + value.size + end.size;
    if (mc_parser_new(&scout->parser, MC_RECURSIVE | (p->mailbox ? MC_MAILBOX : 0)) != MC_OK) {
        p->failed = true;
        return true;
    }
    /* A scout sends out no other. */
    scout->parser->scout.passed = UINT64_MAX;
    return feed_scout(p, name) || feed_scout(p, value) || feed_scout(p, end);
}

/* Returns true if the search is over. A scout knows no outer delimiter, so it may run through many
 * enclosed messages. Those get no search of their own, or the time would be quadratic. */
static bool search_body(mc_parser *p, size_t start)
{
    struct scout *const scout = &p->scout;
    const mc_text body = text_up_to(text_from(p->window.view, start), MC_FIELD_MAX);
    const mc_text piece = text_from(body, scout->fed);
    const bool is_at_limit = body.size == MC_FIELD_MAX;
    uint64_t searched = body.size;

    scout->fed = body.size;
    if (piece.size && feed_scout(p, piece))
        searched = scout->parser->window.position - scout->header_size;
    else if (!is_at_limit && !(window_is_last(&p->window) && feed_scout(p, TEXT(""))))
        return false;
    scout->passed = p->window.position + start + searched;
    return true;
}

static bool is_multipart(const mc_parser *p)
{
    const mc_text type = p->top->has_type ? buffer_text(&p->labels.type) : TEXT("");

    return starts_with_name(text_from(type, skip_any(type, 0, " \t\r\n")), TEXT("multipart/"));
}

bool mci_scout_first_part(mc_parser *p)
{
    struct scout *const scout = &p->scout;
    const size_t start = p->preview.size + p->preview.end_size;

    if (!p->top->part.is_message || p->top->has_first_part || p->top->was_scouted)
        return true;
    if (p->window.position + start >= scout->passed && is_multipart(p)) {
        const bool is_over = !scout->parser && start_scout(p);

        if (!is_over && !search_body(p, start))
            return false;
        mc_parser_free(scout->parser);
        scout->parser = NULL;
    }
    p->top->was_scouted = true;
    return !p->failed;
}
