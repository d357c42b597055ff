/* Noticing that a decoder of bare bodies was given a whole message. */
#ifndef CMD_WHOLE_MESSAGE_H
#define CMD_WHOLE_MESSAGE_H

#include "mimecodec.h"

/* Starts as zeros. */
struct message_watch {
    mc_parser *parser;
    bool settled, found;
};

/* Look at the input's next piece; an empty one ends it. */
void watch_for_message(struct message_watch *watch, mc_text piece);

#endif
