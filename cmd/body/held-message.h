/*
 * An attached message that -a may yet choose whole. Only its end shows that it holds no file, so
 * its name and its bytes are kept until then.
 */
#ifndef CMD_HELD_MESSAGE_H
#define CMD_HELD_MESSAGE_H

#include "common/scratch.h"

/* It starts as zeros. */
struct held_message {
    const mc_part *part; /* This is NULL if no message is held. */
    mc_part named;       /* This copy of the part keeps its file name. */
    /* Private: */
    char *name;
    mc_body *body;
    char *memory;
    uint64_t size;
    struct scratch scratch;
    bool failed;
};

/* The event is the end of the header of the part that holds the message. */
void held_start(struct held_message *held, const mc_event *event, bool keeps_bytes);

/* Give it every later event. It ignores them while no bytes are kept. */
void held_take(struct held_message *held, const mc_event *event);

/* Write the message's bytes. False after a failure, which has been reported. */
bool held_pour(struct held_message *held, void (*write)(mc_text piece));

void held_drop(struct held_message *held);

#endif
