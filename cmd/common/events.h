/* An input as the parser's events. */
#ifndef CMD_EVENTS_H
#define CMD_EVENTS_H

#include "input.h"

struct events {
    struct input *input;
    mc_parser *parser;
    bool ended;
};

struct events events_start(struct input *input, unsigned flags);

/* Give the parser the window's first bytes; 0 ends the input. */
void events_feed(struct events *events, size_t size);

/* NULL at the end. */
const mc_event *events_next(struct events *events);

/* Report an event's status, if it has one. `fate` says what becomes of the bytes. */
void events_report(const mc_event *event, const char *fate);

#endif
