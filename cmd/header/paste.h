/*
 * The parser's events for a header that a person may have pasted: with an indent on every line,
 * or at a terminal, where no more input may come for a long time.
 */
#ifndef CMD_PASTE_H
#define CMD_PASTE_H

#include "common/events.h"
#include "common/input.h"

/* What kind of input was given with no mode. Each function reads no further than it must. */
enum { INDENT_MAX = 200 };

/* Whether the first line is that of a message, not of text. */
bool looks_like_message(struct input *input);

/* The size of the indent that the first two fields share, or 0. */
size_t shared_indent(struct input *input);

struct paste {
    struct events events;
    unsigned flags; /* of the parser */
    bool answers_at_once;
    bool header_only;      /* the events end with the header, and the rest stays in the input */
    mc_text indent;        /* while it lasts */
    uint64_t lines_before; /* that this parser has not seen */
    /* Private: */
    bool has_fed, in_body, mid_line, interrupted;
};

/* The same as events_next(). Lines count from paste->lines_before. */
const mc_event *paste_next_pasted(struct paste *paste);

static inline const mc_event *paste_next(struct paste *paste)
{
    return paste->indent.size || paste->answers_at_once || paste->header_only
               ? paste_next_pasted(paste)
               : events_next(&paste->events);
}

#endif
