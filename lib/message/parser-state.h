/* This is the message parser's state, which parser.c shares with the preview of a header, the
 * scout and the watch on Content-Length. */
#ifndef MC_PARSER_STATE_H
#define MC_PARSER_STATE_H

#include "charset/choice.h"
#include "message/dividers.h"
#include "message/part-labels.h"
#include "scan/scan.h"

enum parser_phase {
    BEFORE_MESSAGE,
    IN_HEADER,
    IN_OVERFLOW, /* The rest of a field that is too long is passing. */
    IN_BODY,
    ENDING_PARTS, /* A delimiter, a From line or the end of the input comes next. */
    FINISHED,
    OUT_OF_MEMORY
};

/* This is the search for a field after a stray line. Positions count from the input's start. */
struct look_ahead {
    uint64_t line;    /* the first line that is not known to be a stray one */
    uint64_t scanned; /* how far the search for the end of that line has come */
    enum verdict is_field;
};

/* What is known of the header at the start of the view. */
struct preview {
    struct buffer folded_lines; /* an array; those from `next` on are in view */
    size_t next;
    size_t size;    /* bytes measured but not yet returned as events */
    size_t total;   /* the header's size so far, which stops once it passes the limit */
    size_t count;   /* the header's folded lines so far */
    size_t scanned; /* bytes seen of the next folded line, whose end is not in view */
    uint32_t lines; /* the lines in those bytes */
    bool lost_indent;
    /* A stray line that has been measured may wait for what follows it. */
    bool has_stray;
    struct folded_line stray;
    struct look_ahead look_ahead;
    bool has_field;
    bool blocked;    /* The last folded line is too long to see past. */
    bool ended;      /* The header's end has been found. */
    size_t end_size; /* the size of the empty line at that end */
};

/* The Content-Length of a message in a mailbox. Positions count from the input's start. */
struct length_watch {
    bool is_given;
    uint64_t length;
    uint64_t body_start, body_line;
    uint64_t proven_end; /* the end of an earlier body that had From lines in it */
    /* Without MC_RECURSIVE, these watch for the last delimiter. */
    bool follows_lines;
    mc_decoder *decoder;
    struct entity *multipart;
};

/* The search for a message's first part. */
struct scout {
    mc_parser *parser;  /* This is NULL between searches. */
    size_t header_size; /* how much it had before the body */
    size_t fed;         /* how much of the body it has had */
    uint64_t passed;    /* No search starts before this position of the input. */
};

struct mc_parser {
    bool mailbox, recursive, pasted, failed;
    enum parser_phase phase;
    const struct scanner *scanner;
    struct window window;
    mc_text late; /* what was fed after the end */
    uint64_t line;
    bool at_line_start, after_empty_line; /* These describe the start of the view. */
    bool needs_two_fields;                /* The From line counts only with two fields. */
    /* Each is made when first needed. Those up to `top` are open. */
    struct entity *entities[MC_DEPTH_MAX + 1];
    struct entity *top;
    size_t open_multiparts;
    uint64_t last_place; /* the place of the entity that started last */
    struct preview preview;
    struct part_labels labels;
    struct separator separator, inner_envelope;
    struct length_watch length;
    struct scout scout;
    char other_charsets[OTHER_CHARSETS_SIZE];
    /* These are used while parts end. */
    bool has_delimiter;
    struct delimiter delimiter;
    size_t break_size; /* the size of the delimiter's line break, or the mailbox's empty line */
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

/* If an empty line starts at an offset of the view, store its size and return YES. */
static inline enum verdict parser_is_empty_line(const mc_parser *p, size_t offset, size_t *size)
{
    *size = text_at(p->window.view, offset) == '\r' ? 2 : 1;
    if (offset + *size > p->window.view.size)
        return window_is_last(&p->window) ? NO : UNDECIDED;
    return p->window.view.data[offset + *size - 1] == '\n' ? YES : NO;
}

#endif
