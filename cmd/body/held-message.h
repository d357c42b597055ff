/* An attached message that holds no file is itself the attachment. Only its end shows that, so this
 * module holds its name, and if need be its bytes, until then. */
#ifndef CMD_HELD_MESSAGE_H
#define CMD_HELD_MESSAGE_H

#include "output/spool.h"
#include "part-names.h"

/* This starts as zeros. */
struct held_message {
    const mc_part *part; /* This is NULL if no message is held. */
    struct kept_part kept;
    struct spool bytes;
    /* Private: */
    mc_body *body;
};

/* The event is the end of the header of a part for which mc_part_is_offered_whole() is true. */
void held_start(struct held_message *held, const mc_event *event, bool keeps_bytes);

/* Give this every event, also those of parts that cannot be read by themselves. It returns true if
 * the message has ended and is the attachment; use it then, and drop it. */
bool held_take(struct held_message *held, const mc_event *event);

void held_drop(struct held_message *held);

#endif
