#include "message/length-watch.h"

#include "header/decode/services.h"

#include <stdlib.h>

void mci_length_note(mc_parser *p, mc_text value)
{
    struct length_watch *const watch = &p->length;
    size_t i = skip_blanks(value, 0);

    if (watch->is_given || p->top->is_within_length || !is_digit(text_at(value, i)))
        return;
    watch->is_given = true;
    watch->length = 0;
    for (; is_digit(text_at(value, i)) && watch->length < UINT64_MAX / 100; i++)
        watch->length = 10 * watch->length + (uint64_t)(value.data[i] - '0');
}

static void read_boundary(mc_parser *p)
{
    struct length_watch *const watch = &p->length;

    if (!watch->multipart)
        watch->multipart = malloc(sizeof *watch->multipart);
    if (!watch->multipart || (!watch->decoder && mc_decoder_new(&watch->decoder, 0) != MC_OK)) {
        p->failed = true;
        return;
    }
    const struct media media = mci_read_media(watch->decoder, buffer_text(&p->labels.type));

    if (mci_decoder_status(watch->decoder) == MC_NO_MEMORY)
        p->failed = true;
    mci_entity_start(watch->multipart, NULL, true);
    mci_set_media(watch->multipart, &media);
    watch->follows_lines = watch->multipart->open;
}

void mci_length_start_body(mc_parser *p)
{
    struct length_watch *const watch = &p->length;

    watch->body_start = p->window.position;
    watch->body_line = p->line;
    if (watch->is_given && !p->recursive && p->top->has_type)
        read_boundary(p);
}

bool mci_length_follow_line(mc_parser *p, size_t offset)
{
    struct length_watch *const watch = &p->length;
    struct delimiter delimiter;
    const enum verdict verdict = mci_is_delimiter(watch->multipart, &p->window, offset, &delimiter);

    if (verdict == YES && delimiter.closes)
        watch->is_given = watch->follows_lines = false;
    return verdict != UNDECIDED;
}

/* How much of the Content-Length is left at the From line; 0 if a miscount explains that. */
static uint64_t length_left(const mc_parser *p)
{
    const struct length_watch *const watch = &p->length;
    const uint64_t size = p->window.position + p->break_size - watch->body_start;
    const uint64_t lines = p->line - watch->body_line + (p->break_size ? 1 : 0);
    const bool at_separator = p->window.view.size > p->break_size;
    const bool could_go_on = p->open_multiparts || p->top->part.kind == MC_PART_LEAF;

    /* Some programs count each line end as CRLF. */
    if (!at_separator || !could_go_on || watch->length <= size + lines)
        return 0;
    return watch->length - size;
}

/* Whether a message can end at an offset of the view: before a From line, or the input's end. */
static enum verdict can_end_at(const struct window *window, size_t offset)
{
    if (window->view.size < offset + sizeof "\r\nFrom " && !window_is_last(window))
        return UNDECIDED;
    if (window->view.size < offset)
        return NO;
    mc_text rest = text_from(window->view, offset);

    if (text_starts(rest, TEXT("\r")))
        rest = text_from(rest, 1);
    if (text_starts(rest, TEXT("\n")))
        rest = text_from(rest, 1);
    return rest.size == 0 || text_starts(rest, TEXT("From ")) ? YES : NO;
}

bool mci_length_end_body(mc_parser *p)
{
    struct length_watch *const watch = &p->length;
    const uint64_t left = length_left(p);

    if (left && left <= MC_FIELD_MAX) {
        const enum verdict proven = can_end_at(&p->window, p->break_size + (size_t)left);

        if (proven == UNDECIDED)
            return false;
        if (proven == YES)
            watch->proven_end = watch->body_start + watch->length;
    }
    for (size_t depth = 0; left && depth <= p->top->depth; depth++)
        p->entities[depth]->ends_early = true;
    watch->is_given = watch->follows_lines = false;
    return true;
}
