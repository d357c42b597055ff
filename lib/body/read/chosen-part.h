/* The jobs on the parts that the caller chooses. */
#ifndef MC_CHOSEN_PART_H
#define MC_CHOSEN_PART_H

#include "body/read/message-text.h"

struct chosen_part {
    enum part_form form;
    struct part_reader reader;
    /* As plain text, an enclosed message is not taken whole but quoted: */
    bool is_in_message;
    size_t message_depth;
    struct message_text message;
};

/* Once, before any other call. */
void mci_chosen_part_init(struct chosen_part *job, struct body_context *context,
                          enum part_form form);

void mci_chosen_part_take(struct chosen_part *job, const mc_event *event);

/* Drop the present part. */
void mci_chosen_part_abandon(struct chosen_part *job);

/* Whether it is between the end of a chosen part's header and the end of that part. */
static inline bool chosen_part_is_open(const struct chosen_part *job)
{
    return job->is_in_message || job->reader.is_reading;
}

static inline size_t chosen_part_depth(const struct chosen_part *job)
{
    return job->is_in_message ? job->message_depth : job->reader.depth;
}

#endif
