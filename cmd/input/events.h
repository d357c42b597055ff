/* This module feeds an input to the library's parser, and returns the events of the messages that
 * --only wants. It also reports the statuses and the damage that events carry. */
#ifndef CMD_EVENTS_H
#define CMD_EVENTS_H

#include "input.h"
#include "only.h"

struct events {
    struct input *input;
    mc_parser *parser;
    bool ended;
    bool leaves_out_messages;
    struct only_progress only;
};

struct events events_start(struct input *input, unsigned flags);

/* Give the parser the window's first bytes; 0 ends the input. */
void events_feed(struct events *events, size_t size);

static inline const mc_event *events_next_of_all(struct events *events)
{
    const mc_event *event;

    while (!(event = mc_parser_next(events->parser)) && !events->ended)
        events_feed(events, input_has(events->input, 1) ? events->input->size : 0);
    return event;
}

const mc_event *events_next_wanted(struct events *events);

/* The next event of the messages that the user wants. NULL at the end; ask for none after that. */
static inline const mc_event *events_next(struct events *events)
{
    return events->leaves_out_messages ? events_next_wanted(events) : events_next_of_all(events);
}

/* Report an event's status, if it has one. `fate` says what becomes of the bytes. */
void events_report(const mc_event *event, uint64_t line, const char *fate);

void events_report_damage(const mc_event *event, uint64_t line);

/* Report a message that ends early, after a rewrite has removed its Content-Length. */
void report_removed_length(uint64_t line);

#endif
