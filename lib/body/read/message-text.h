/*
 * The job that gives the text of whole messages: which parts, and which alternatives.
 *
 *   a part's text -> alternatives -> [passages] -> caller
 */
#ifndef MC_MESSAGE_TEXT_H
#define MC_MESSAGE_TEXT_H

#include "body/read/alternatives.h"
#include "body/read/enclosed-header.h"
#include "body/read/part.h"
#include "body/stages/passages.h"

struct message_text {
    struct body_context *context;
    bool is_plain;
    struct part_reader reader;
    struct enclosed_header header;
    struct alternatives alternatives;
    struct sink to_alternatives;
    struct passages passages;
    bool skips_part; /* and all that is in it, since its header cannot be read */
    size_t skipped_depth;
};

/* Once, before any other call. */
void mci_message_text_init(struct message_text *job, struct body_context *context, bool is_plain);

void mci_message_text_take(struct message_text *job, const mc_event *event);

/* Drop the present message. */
void mci_message_text_abandon(struct message_text *job);

#endif
