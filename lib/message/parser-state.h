/* The message parser's state. */
#ifndef MC_PARSER_STATE_H
#define MC_PARSER_STATE_H

#include "message/dividers.h"
#include "message/part-labels.h"
#include "scan/scan.h"

enum parser_stage {
    BEFORE_MESSAGE,
    IN_HEADER,
    IN_OVERFLOW, /* the rest of a field that is too long */
    IN_BODY,
    ENDING_PARTS, /* before a delimiter, a From line or the end of the input */
    FINISHED,
    OUT_OF_MEMORY
};

/* The search for a field after a line that is none. Positions count from the input's start. */
struct look_ahead {
    uint64_t line;    /* the first that is not known to be a stray one */
    uint64_t scanned; /* for the end of that line */
    enum verdict is_field;
};

/* What is known of the header at the start of the view. */
struct survey {
    struct buffer units; /* struct unit: those from `next` on are in view, in a row */
    size_t next;
    size_t size;    /* of those */
    size_t total;   /* of the header so far, but no more than passes the limit */
    size_t count;   /* of its units so far */
    size_t scanned; /* of the unit after them, whose end is not in view */
    uint32_t lines; /* in that much of it */
    bool lost_indent;
    /* A stray line that is measured, but waits for what follows it: */
    bool has_stray;
    struct unit stray;
    struct look_ahead look_ahead;
    bool has_field;
    bool blocked;    /* the last unit is too long to see past */
    bool ended;      /* and then: */
    size_t end_size; /* of the empty line */
};

/* The Content-Length of a message in a mailbox. Positions count from the input's start. */
struct length_watch {
    bool is_given;
    uint64_t length;
    uint64_t body_start, body_line;
    uint64_t proven_end; /* of an earlier body that had From lines in it */
    /* Without MC_RECURSIVE, to see the last delimiter go by: */
    bool follows_lines;
    mc_decoder *decoder;
    struct entity *multipart;
};

struct mc_parser {
    bool mailbox, recursive, pasted, failed;
    enum parser_stage stage;
    const struct scanner *scanner;
    struct window window;
    mc_text late; /* what was fed after the end */
    uint64_t line;
    bool at_line_start, after_empty_line; /* of the view */
    bool needs_two_fields;                /* this message's From line */
    /* Made when first needed. Those up to `top` are open. */
    struct entity *entities[MC_DEPTH_MAX + 1];
    struct entity *top;
    size_t open_multiparts;
    struct survey survey;
    struct part_labels labels;
    struct separator separator, inner_envelope;
    struct length_watch length;
    /* While parts end: */
    bool has_delimiter;
    struct delimiter delimiter;
    size_t break_size; /* before the delimiter; or of the mailbox's empty line */
    mc_event event;
};

static inline enum verdict parser_is_delimiter(mc_parser *p, size_t offset)
{
    if (!p->open_multiparts && !p->top->open)
        return NO;
    return mci_is_delimiter(p->top, &p->window, offset, &p->delimiter);
}

static inline enum verdict parser_is_separator(mc_parser *p, size_t offset, bool after_empty_line)
{
    return p->mailbox ? mci_is_separator(&p->separator, &p->window, offset, after_empty_line) : NO;
}

/* YES, with its size, if an empty line starts at an offset of the view. */
static inline enum verdict parser_is_empty_line(const mc_parser *p, size_t offset, size_t *size)
{
    *size = text_at(p->window.view, offset) == '\r' ? 2 : 1;
    if (offset + *size > p->window.view.size)
        return window_is_last(&p->window) ? NO : UNDECIDED;
    return p->window.view.data[offset + *size - 1] == '\n' ? YES : NO;
}

#endif
