/* The job that gives the text of whole messages: which parts, and which alternatives. */
#ifndef MC_MESSAGE_TEXT_H
#define MC_MESSAGE_TEXT_H

#include "body/read/alternatives.h"
#include "body/read/part.h"

struct message_text {
    struct part_reader reader;
    struct alternatives alternatives;
    bool skips_part; /* and all that is in it, since its header cannot be read */
    size_t skipped_depth;
};

/* Once, before any other call. */
void mci_message_text_init(struct message_text *job, struct body_context *context);

void mci_message_text_take(struct message_text *job, const mc_event *event);

/* Drop the present message. */
void mci_message_text_abandon(struct message_text *job);

#endif
