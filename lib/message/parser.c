/* The message parser turns fed bytes into events, and puts every byte in exactly one. In each of
 * its phases it gives an event, moves on, or waits for more input. */
#include "header/decode/services.h"
#include "header/syntax/mime-tokens.h"
#include "message/header-preview.h"
#include "message/length-watch.h"
#include "message/other-charsets.h"
#include "message/parser-state.h"
#include "message/scout.h"

#include <stdlib.h>

/* ---- Where a body, preamble or epilogue ends ---- */

enum body_end { NOT_IN_VIEW, AT_DELIMITER, AT_MESSAGE_END };

struct body_run {
    size_t size; /* how much of the view's start is surely body */
    uint64_t lines;
    enum body_end end;
    size_t break_size; /* the size of the delimiter's line break, or the mailbox's empty line */
};

/* Move to the start of the next line that may end a body. Returns false if the view has none. */
static bool next_candidate(const struct scanner *scanner, struct cursor *at)
{
    while (at->in < at->end) {
        scanner->find_line(at);
        /* A kernel may stop early, and would do so again if it were asked at once. */
        for (const uint8_t *const start = at->in; at->in - start <= 2 * BLOCK;) {
            const uint8_t *const lf = memchr(at->in, '\n', (size_t)(at->end - at->in));

            if (!lf)
                return false;
            at->in = lf + 1;
            at->line++;
            if (at->in == at->end || *at->in == '-' || *at->in == 'F')
                return true;
        }
    }
    return false;
}

/* Whether the line before the one at an offset is empty. It may have left the view. */
static bool follows_empty_line(const mc_parser *p, size_t offset, size_t break_size)
{
    if (offset == 0)
        return p->after_empty_line;
    if (offset == break_size)
        return p->at_line_start;
    return p->window.view.data[offset - break_size - 1] == '\n';
}

/* Look at the line that starts at an offset. Returns false if it surely belongs to the body. */
static bool stops_at(mc_parser *p, size_t offset, struct body_run *run)
{
    const mc_text view = p->window.view;
    const size_t break_size = line_end_of(text_slice(view, 0, offset)).size;
    const bool after_empty_line = follows_empty_line(p, offset, break_size);
    enum verdict verdict = parser_is_delimiter(p, offset);

    run->end = AT_DELIMITER;
    run->break_size = break_size;
    if (verdict == NO && p->open_multiparts)
        p->top->holds_boundary |= mci_starts_as_delimiter(p->top, text_from(view, offset));
    if (p->length.follows_lines && !mci_length_follow_line(p, offset))
        verdict = UNDECIDED;
    if (verdict == NO) {
        verdict = offset == view.size && window_is_last(&p->window)
                      ? YES
                      : parser_is_separator(p, offset, after_empty_line);
        run->end = AT_MESSAGE_END;
        run->break_size = p->mailbox && after_empty_line ? break_size : 0;
    }
    if (verdict == UNDECIDED)
        run->end = NOT_IN_VIEW;
    run->size = offset - run->break_size;
    return verdict != NO;
}

/* A last CR may be the first half of a line break that is not the body's. */
static bool ends_in_doubt(const mc_parser *p)
{
    const mc_text view = p->window.view;

    return text_ends(view, TEXT("\r")) &&
           (p->open_multiparts ||
            (p->mailbox && (view.size > 1 ? view.data[view.size - 2] == '\n' : p->at_line_start)));
}

/* Find how far the body goes in the view. At a delimiter, p->delimiter describes that. */
static struct body_run scan_body(mc_parser *p)
{
    const mc_text view = p->window.view;
    const uint8_t *const start = (const uint8_t *)view.data;
    struct cursor at = {.in = start, .end = start + view.size};
    struct body_run run = {0};

    for (bool first = p->at_line_start; first || next_candidate(p->scanner, &at); first = false) {
        if (stops_at(p, (size_t)(at.in - start), &run)) {
            run.lines = run.break_size ? at.line - 1 : at.line;
            return run;
        }
    }
    if (window_is_last(&p->window))
        return (struct body_run){view.size, at.line, AT_MESSAGE_END, 0};
    return (struct body_run){ends_in_doubt(p) ? view.size - 1 : view.size, at.line, NOT_IN_VIEW, 0};
}

/* ---- Events ---- */

enum outcome { GAVE_EVENT, MOVED_ON, WAITING };

mc_status mc_parser_new(mc_parser **parser, unsigned flags)
{
    *parser = NULL;
    if (flags & ~(unsigned)(MC_MAILBOX | MC_RECURSIVE | MC_PASTED))
        return MC_BAD_ARGUMENT;
    mc_parser *const p = malloc(sizeof *p);
    if (!p)
        return MC_NO_MEMORY;
    const struct buffer empty = {.failed = &p->failed};

    *p = (mc_parser){.mailbox = flags & MC_MAILBOX,
                     .recursive = flags & MC_RECURSIVE,
                     .pasted = flags & MC_PASTED,
                     .scanner = mci_scanner_for(0),
                     .window = {.view = TEXT(""), .held = empty},
                     .line = 1,
                     .at_line_start = true,
                     .after_empty_line = true,
                     .preview.folded_lines = empty,
                     .labels = {.type = empty, .disposition = empty, .file_name = empty}};
    if (p->recursive && mc_decoder_new(&p->labels.decoder, 0) != MC_OK) {
        free(p);
        return MC_NO_MEMORY;
    }
    *parser = p;
    return MC_OK;
}

static void free_one(mc_parser *parser)
{
    for (size_t i = 0; i <= MC_DEPTH_MAX && parser->entities[i]; i++)
        free(parser->entities[i]);
    mc_decoder_free(parser->labels.decoder);
    mc_decoder_free(parser->length.decoder);
    free(parser->length.multipart);
    mci_buffer_free(&parser->window.held);
    mci_buffer_free(&parser->preview.folded_lines);
    mci_buffer_free(&parser->labels.type);
    mci_buffer_free(&parser->labels.disposition);
    mci_buffer_free(&parser->labels.file_name);
    free(parser);
}

void mc_parser_free(mc_parser *parser)
{
    if (!parser)
        return;
    if (parser->scout.parser)
        free_one(parser->scout.parser);
    free_one(parser);
}

mc_status mc_parser_set_fallback(mc_parser *parser, const char *charset)
{
    return parser->recursive ? mc_decoder_set_fallback(parser->labels.decoder, charset)
                             : MC_BAD_ARGUMENT;
}

void mc_parser_feed(mc_parser *parser, const void *data, size_t size)
{
    const mc_text piece = {data, size};

    if (size == 0) {
        parser->window.ended = true;
    } else if (parser->window.ended) {
        parser->late = piece;
    } else {
        mci_window_feed(&parser->window, piece);
        parser->scanner = mci_scanner_for(parser->window.position + size);
    }
}

ALWAYS_INLINE enum outcome give(mc_parser *p, mc_event_kind kind, size_t size, uint64_t lines)
{
    const mc_text bytes = window_take(&p->window, size), none = TEXT("");

    mc_event *const event = &p->event;

    /* The members are set one by one. Clearing the whole first takes longer than all the rest of a
     * field, and so does a chain of assignments, which reads back what it has just stored. */
    event->kind = kind;
    event->status = MC_OK;
    event->bytes = bytes;
    event->line = p->line;
    event->part = (const mc_part *)p->top;
    event->name = none;
    event->value = none;
    event->content_type = none;
    event->other_charsets = none;
    event->is_plain = event->is_stale = false;
    event->damage = MC_UNDAMAGED;
    p->line += lines;
    if (size) {
        p->at_line_start = bytes.data[size - 1] == '\n';
        p->after_empty_line = kind == MC_EVENT_HEADER_END || kind == MC_EVENT_GAP;
    }
    return GAVE_EVENT;
}

/* Give one line, which may lack its end or be no bytes at all. */
static enum outcome give_line(mc_parser *p, mc_event_kind kind, size_t size)
{
    const bool ended = text_ends(text_slice(p->window.view, 0, size), LF);

    return give(p, kind, size, ended ? 1 : 0);
}

static bool start_entity(mc_parser *p)
{
    assert(!p->top || p->top->depth < MC_DEPTH_MAX);
    struct entity **const entity = &p->entities[p->top ? p->top->depth + 1 : 0];

    if (!*entity && !(*entity = malloc(sizeof **entity))) {
        p->failed = true;
        return false;
    }
    mci_entity_start(*entity, p->top, p->mailbox);
    p->last_place = p->top ? p->last_place + 1 : 0;
    p->top = *entity;
    p->top->place = p->last_place;
    p->top->is_looked_into = p->recursive;
    p->preview = (struct preview){.folded_lines = *buffer_clear(&p->preview.folded_lines)};
    p->needs_two_fields = false;
    p->phase = IN_HEADER;
    return true;
}

/* The value must be one line of printable ASCII that names the type of a leaf. */
static bool is_type_of_bare_body(mc_parser *p, mc_text value)
{
    if (value.size > LINE_MAX_BYTES - strlen("Content-Type: ") || !mci_is_printable(value) ||
        !mci_is_exact_type(value))
        return false;
    const mc_text type = mci_read_media(p->labels.decoder, value).type;

    return type.size && !text_starts(type, TEXT("multipart/")) &&
           !text_starts(type, TEXT("message/"));
}

mc_status mc_parser_set_type(mc_parser *p, const char *type)
{
    const bool is_fresh = p->phase == BEFORE_MESSAGE && !p->window.position;

    if (!p->recursive || p->mailbox || !is_fresh)
        return MC_BAD_ARGUMENT;
    if (!is_type_of_bare_body(p, mc_string(type)))
        return mci_decoder_status(p->labels.decoder) == MC_NO_MEMORY ? MC_NO_MEMORY
                                                                     : MC_BAD_ARGUMENT;
    if (!start_entity(p))
        return MC_NO_MEMORY;
    p->top->is_bare = true;
    p->preview.ended = true;
    mci_labels_note(&p->labels, p->top, TEXT("Content-Type"), mc_string(type));
    mci_labels_describe(&p->labels, p->top);
    return p->failed ? MC_NO_MEMORY : MC_OK;
}

static enum outcome start_message(mc_parser *p)
{
    size_t size;
    const enum verdict empty = p->mailbox ? parser_is_empty_line(p, 0, &size) : NO;

    if (empty != NO)
        return empty == YES ? give(p, MC_EVENT_GAP, size, 1) : WAITING;
    if (p->mailbox && p->window.view.size == 0) {
        p->phase = FINISHED;
        return MOVED_ON;
    }
    /* A message starts here whatever comes, so a From line needs no date or field to count. */
    if (mci_is_separator(&p->separator, &p->window, 0, p->after_empty_line) == UNDECIDED ||
        !start_entity(p))
        return WAITING;
    if (p->recursive)
        mc_decoder_start_message(p->labels.decoder);
    p->top->is_within_length = p->window.position < p->length.proven_end;
    size = p->separator.line_size;
    p->top->part.is_draft = size == 0;
    p->needs_two_fields = p->separator.fields_needed == 2;
    return size ? give_line(p, MC_EVENT_ENVELOPE, size) : MOVED_ON;
}

NEVER_INLINE bool shows_delivery(mc_text name)
{
    return is_named(name, TEXT("received")) || is_named(name, TEXT("return-path")) ||
           is_named(name, TEXT("delivered-to"));
}

ALWAYS_INLINE enum outcome give_folded(mc_parser *p)
{
    struct preview *const s = &p->preview;
    const struct folded_line folded = *preview_first(s);
    struct entity *const entity = p->top;
    const mc_text bytes = text_slice(p->window.view, 0, folded.size);
    mc_event *const event = &p->event;

    assert(folded.size <= s->size && s->size <= p->window.view.size);
    s->next++;
    s->size -= folded.size;
    give(p, folded.name_size ? MC_EVENT_FIELD : MC_EVENT_STRAY, folded.size, folded.lines);
    event->is_plain = folded.plain;
    /* Text that has no field at all is no damaged header. */
    if (folded.damage && s->has_field)
        event->damage = (mc_damage)folded.damage;
    else if (entity->is_within_length && folded.name_size)
        event->damage = MC_WITHIN_LENGTH;
    if (folded.name_size) {
        event->name = text_slice(bytes, 0, folded.name_size);
        event->value = text_from(bytes, folded.colon + 1);
        event->is_stale = entity->part.kind != MC_PART_LEAF && folded.is_length &&
                          !entity_seals(entity) && !entity_keeps_length(entity);
        if (entity->part.is_draft && shows_delivery(event->name))
            entity->part.is_draft = false;
    }
    if (folded.needs_type) {
        if (entity->has_type)
            event->content_type = mci_type_for_fields(&p->labels);
        event->other_charsets = mci_other_charsets(entity, true, p->other_charsets);
    }
    if (folded.too_long) {
        event->status = MC_TOO_LONG;
        p->phase = IN_OVERFLOW;
    }
    return GAVE_EVENT;
}

static inline bool has_folded_ready(const mc_parser *p)
{
    const struct preview *const s = &p->preview;

    return preview_waiting(s) &&
           (!preview_can_go_on(s) || (!p->recursive && !preview_first(s)->needs_type));
}

static enum outcome read_header(mc_parser *p)
{
    if (!has_folded_ready(p))
        mci_preview(p);
    if (has_folded_ready(p) && !p->failed) {
        if (p->preview.ended && preview_first(&p->preview)->needs_type && !mci_scout_first_part(p))
            return WAITING;
        return give_folded(p);
    }
    if (!p->preview.ended || p->failed)
        return WAITING;
    const size_t size = p->preview.end_size;

    assert(!p->preview.size && !preview_waiting(&p->preview));
    give_line(p, MC_EVENT_HEADER_END, size);
    p->event.status = p->top->status;
    p->top->body_line = size ? p->event.line + 1 : p->event.line;
    if (p->top->is_bare)
        p->event.content_type = buffer_text(&p->labels.type);
    if (p->top->lacks_empty_line)
        p->event.damage = MC_NO_EMPTY_LINE;
    if (p->length.is_given && !p->top->depth)
        mci_length_start_body(p);
    if (p->top->open)
        p->open_multiparts++;
    p->phase = IN_BODY;
    return GAVE_EVENT;
}

static enum outcome read_overflow(mc_parser *p)
{
    const mc_text view = p->window.view;

    if (view.size == 0 && !window_is_last(&p->window))
        return WAITING;
    if (view.size == 0 || (p->at_line_start && !is_blank(view.data[0]))) {
        p->preview.blocked = false;
        p->phase = IN_HEADER;
        return MOVED_ON;
    }
    return give_line(p, MC_EVENT_OVERFLOW, step_over(view, text_find(view, 0, '\n')));
}

static enum outcome read_body(mc_parser *p)
{
    if (p->top->part.kind == MC_PART_MESSAGE)
        return start_entity(p) ? MOVED_ON : WAITING;
    const struct body_run run = scan_body(p);

    if (run.end != NOT_IN_VIEW) {
        p->has_delimiter = run.end == AT_DELIMITER;
        p->break_size = run.break_size;
        p->phase = ENDING_PARTS;
    }
    if (run.size)
        return give(p, p->top->part.kind == MC_PART_LEAF ? MC_EVENT_CONTENT : MC_EVENT_FILLER,
                    run.size, run.lines);
    return run.end == NOT_IN_VIEW ? WAITING : MOVED_ON;
}

static void close_multipart(mc_parser *p)
{
    assert(!p->top->open || p->open_multiparts);
    if (p->top->open)
        p->open_multiparts--;
    p->top->open = false;
}

static enum outcome give_delimiter(mc_parser *p)
{
    const size_t size = p->break_size + p->delimiter.size;

    give_line(p, MC_EVENT_DELIMITER, size);
    /* The line break before it is the delimiter's too. */
    if (p->break_size)
        p->line++;
    if (p->delimiter.closes) {
        close_multipart(p);
        p->phase = IN_BODY;
    } else {
        start_entity(p);
    }
    return GAVE_EVENT;
}

static enum outcome end_part(mc_parser *p)
{
    struct entity *const entity = p->top;

    if (p->has_delimiter && entity->depth == p->delimiter.depth)
        return give_delimiter(p);
    if (p->length.is_given && !p->has_delimiter && !mci_length_end_body(p))
        return WAITING;
    give(p, MC_EVENT_PART_END, 0, 0);
    if (entity->ends_early && !entity->depth)
        p->event.damage = MC_ENDS_EARLY;
    if (entity->part.kind == MC_PART_MULTIPART && (entity->open || entity->parts == 0))
        p->event.status = MC_CUT_SHORT;
    entity->ends_message = !p->has_delimiter;
    entity->has_gap = !p->has_delimiter && p->break_size;
    close_multipart(p);
    p->top = entity->depth ? p->entities[entity->depth - 1] : NULL;
    if (!p->top)
        p->phase = p->mailbox ? BEFORE_MESSAGE : FINISHED;
    return GAVE_EVENT;
}

/* Hands on all that is left, and needs no memory for that. */
static enum outcome give_up(mc_parser *p)
{
    if (p->window.view.size == 0 && p->phase == OUT_OF_MEMORY)
        return WAITING;
    p->phase = OUT_OF_MEMORY;
    p->top = NULL;
    give(p, MC_EVENT_GAP, p->window.view.size, 0);
    p->event.status = MC_NO_MEMORY;
    return GAVE_EVENT;
}

/* Hand back the bytes that were fed after the end of the input. */
static enum outcome give_late_piece(mc_parser *p)
{
    if (!p->late.size)
        return WAITING;
    give(p, MC_EVENT_GAP, 0, 0);
    p->event.status = MC_BAD_ARGUMENT;
    p->event.bytes = p->late;
    p->late.size = 0;
    return GAVE_EVENT;
}

static enum outcome advance(mc_parser *p)
{
    switch (p->phase) {
    case BEFORE_MESSAGE:
        return start_message(p);
    case IN_HEADER:
        return read_header(p);
    case IN_OVERFLOW:
        return read_overflow(p);
    case IN_BODY:
        return read_body(p);
    case ENDING_PARTS:
        return end_part(p);
    case FINISHED:
        return give_late_piece(p);
    case OUT_OF_MEMORY:
        break;
    }
    return WAITING;
}

NEVER_INLINE const mc_event *work_until_event(mc_parser *p)
{
    for (;;) {
        const enum outcome outcome = p->failed ? give_up(p) : advance(p);

        if (outcome == GAVE_EVENT)
            return &p->event;
        if (outcome == WAITING && !mci_window_extend(&p->window) &&
            (!p->failed || p->phase == OUT_OF_MEMORY))
            return NULL;
    }
}

const mc_event *mc_parser_next(mc_parser *p)
{
    /* Most events are the ordinary fields of a header that has been seen to its end. */
    if (p->phase != IN_HEADER || !p->preview.ended || !preview_waiting(&p->preview) || p->failed ||
        preview_first(&p->preview)->is_length || preview_first(&p->preview)->needs_type)
        return work_until_event(p);
    give_folded(p);
    return &p->event;
}
