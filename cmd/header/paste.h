/* This module reads a header that a person may have pasted. It may have an indent on every line, or
 * come from a terminal, where no more input may arrive for a long time. */
#ifndef CMD_PASTE_H
#define CMD_PASTE_H

#include "common/events.h"
#include "common/input.h"

enum { INDENT_MAX = 200 };

/* Whether the first line is that of a message, not of text. It reads no further than it must. */
bool looks_like_message(struct input *input);

/* The size of the indent that the first two fields share, or 0. */
size_t shared_indent(struct input *input);

struct paste {
    struct events events;
    unsigned flags; /* the flags of the parser */
    bool answers_at_once;
    bool header_only;      /* The events end with the header, and the rest stays in the input. */
    mc_text indent;        /* This is emptied at the first line that lacks it. */
    uint64_t lines_before; /* the lines of the input that this parser has not seen */
    /* Private: */
    bool has_fed, in_body, mid_line, interrupted;
};

/* This is like events_next(), but an event's line counts from paste->lines_before. */
const mc_event *paste_next_pasted(struct paste *paste);

static inline const mc_event *paste_next(struct paste *paste)
{
    return paste->indent.size || paste->answers_at_once || paste->header_only
               ? paste_next_pasted(paste)
               : events_next(&paste->events);
}

#endif
