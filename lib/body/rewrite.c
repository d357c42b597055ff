#include "body/rewrite.h"

#include "body/content.h"
#include "body/relabel.h"
#include "body/rewrite-output.h"
#include "body/to-7bit.h"
#include "body/to-8bit.h"

static bool encodes(const mc_body *body)
{
    return body->job == MC_BODY_ENCODE;
}

/* From here to the end of the part, change nothing. With no part, that is for good. */
static void give_up(mc_body *body, const mc_part *part)
{
    body->keeps_line_ends = true;
    if (body->stage == IDLE)
        hold_clear(&body->hold);
    if (body->stage == IDLE || body->stage == HOLDING)
        mci_emit_unchanged(body);
    mci_header_clear(body);
    body->entity = entity_of(part);
    if (part && !part->parent)
        body->removed_length = false;
    body->stage = COPYING;
}

static bool may_gain_version(const struct entity *e)
{
    return !e->part.is_sealed && !e->is_within_length && !e->has_damaged_line &&
           !(e->lacks_empty_line && e->part.kind == MC_PART_LEAF);
}

/* Write the header of a part whose own content stays as it is, and what is held of that. */
static void pass_header(mc_body *body)
{
    const struct entity *const e = body->entity;
    const bool leaf = e->part.kind == MC_PART_LEAF;
    const bool grows = (body->flags & MC_CRLF) && body->line_end.size == 1;
    const struct new_labels labels = {.drops_length = (!leaf || grows) && !entity_seals(e),
                                      .adds_version = encodes(body) && may_gain_version(e)};
    const bool changed = (labels.drops_length || labels.adds_version) && mci_relabel(body, &labels);

    mci_emit(body, buffer_text(changed ? &body->relabelled : &body->header));
    if (!e->depth)
        body->removed_length = changed && labels.drops_length && !e->keeps_length;
    /* What is not encoded for want of a way to do it may be data. */
    body->keeps_line_ends = leaf && e->encoding == AS_BINARY && !entity_is_under(e, "text/");
    mci_hold_pour(&body->hold, mci_emit_piece, body, false);
    mci_header_clear(body);
}

static void end_header(mc_body *body, const mc_event *event)
{
    const bool leaf = event->part->kind == MC_PART_LEAF;

    mci_content_start(body, event);
    body->check = (struct line_check){0};
    if (leaf && (encodes(body) ? mci_may_encode(body) : mci_may_decode(body))) {
        body->stage = HOLDING;
        return;
    }
    pass_header(body);
    body->follows_headerless = event->part->kind == MC_PART_MESSAGE && event->bytes.size == 0;
    body->stage = leaf ? STREAMING : IDLE;
}

static void take_line(mc_body *body, const mc_event *event)
{
    const size_t size =
        body->header.size + (event->kind == MC_EVENT_HEADER_END ? 0 : event->bytes.size);

    if (event->status || size > MC_FIELD_MAX || !buffer_reserve(&body->header, event->bytes.size)) {
        give_up(body, event->part);
        mci_emit(body, event->bytes);
        return;
    }
    mci_header_add(body, event);
    if (event->kind == MC_EVENT_HEADER_END)
        end_header(body, event);
}

static void check_piece(mc_body *body, mc_text piece, bool last)
{
    mci_check_lines(&body->check, piece, last);
}

static void take_content(mc_body *body, const mc_event *event)
{
    if (encodes(body))
        mci_pour(event->bytes, check_piece, body, false);
    tail_add(&body->raw, event->bytes);
    if (body->stage == HOLDING && !mci_hold_add(&body->hold, event->bytes))
        give_up(body, event->part);
    if (body->stage != HOLDING)
        mci_emit(body, event->bytes);
}

static void end_leaf(mc_body *body)
{
    mci_check_lines(&body->check, TEXT(""), true);
    const bool needs_work = encodes(body) && needs_encoding(&body->check);
    const bool done =
        body->stage == HOLDING && (encodes(body) ? mci_encode_leaf(body) : mci_decode_leaf(body));

    if (!done && body->stage == HOLDING)
        pass_header(body);
    if (!done && needs_work && !body_has_failed(body))
        body_note(body, body->obstacle);
    mci_header_clear(body);
    body->check = (struct line_check){0};
    body->keeps_line_ends = false;
    body->stage = IDLE;
}

/* A preamble or epilogue has no header to say that it is encoded. */
static void check_filler(mc_body *body, const mc_event *event)
{
    const bool filler = event->kind == MC_EVENT_FILLER;

    if (filler && !body->in_filler)
        body->line = event->line;
    mci_check_lines(&body->check, filler ? event->bytes : TEXT(""), !filler);
    body->in_filler = filler;
    if (filler)
        return;
    if (needs_encoding(&body->check))
        body_note(body, MC_BODY_BARS_ENCODING);
    body->check = (struct line_check){0};
}

static void take_outside_leaf(mc_body *body, const mc_event *event)
{
    if (encodes(body) && (body->in_filler || event->kind == MC_EVENT_FILLER))
        check_filler(body, event);
    if (event->kind >= MC_EVENT_FIELD && event->kind <= MC_EVENT_HEADER_END) {
        take_line(body, event);
        return;
    }
    /* For a part that has no header to take its line ends from. */
    if (event->kind == MC_EVENT_DELIMITER && text_ends(event->bytes, TEXT("\n")))
        body->line_end = text_ends(event->bytes, TEXT("\r\n")) ? TEXT("\r\n") : TEXT("\n");
    mci_emit(body, event->bytes);
}

void mci_rewrite_take(mc_body *body, const mc_event *event)
{
    if (event->status == MC_NO_MEMORY)
        give_up(body, NULL);
    if (body->stage == COPYING) {
        mci_emit(body, event->bytes);
        if (event->kind == MC_EVENT_PART_END && entity_of(event->part) == body->entity) {
            body->check = (struct line_check){0};
            body->keeps_line_ends = false;
            body->stage = IDLE;
        }
    } else if (body->stage == IDLE) {
        take_outside_leaf(body, event);
    } else if (event->kind == MC_EVENT_CONTENT) {
        take_content(body, event);
    } else {
        end_leaf(body);
    }
    if (event->damage == MC_ENDS_EARLY && body->removed_length)
        body_note_at(body, MC_BODY_LENGTH_REMOVED, event->line);
}
