/*
 * Noticing that a decoder of bare bodies was given a whole message. This looks only at the names of
 * the first fields, so that those small commands need not hold the parser.
 */
#ifndef CMD_WHOLE_MESSAGE_H
#define CMD_WHOLE_MESSAGE_H

#include "mimecodec.h"

enum watch_place { AT_LINE_START, IN_NAME, BEFORE_COLON, IN_VALUE };

/* Starts as zeros. */
struct message_watch {
    bool settled, found;
    /* Private: */
    enum watch_place place;
    bool past_first_line, has_field;
    size_t line_size, name_size;
    char name[sizeof "Content-Transfer-Encoding"]; /* its start, if it is longer */
    bool may_be_from_line;
};

/* Look at the input's next piece. */
void watch_for_message(struct message_watch *watch, mc_text piece);

#endif
