/* These are the jobs that read mail. One gives the bytes or text of the parts that the caller
 * chooses. The other gives the text of whole messages, and chooses parts and alternatives itself:
 *
 *   a part's text -> alternatives -> [passages] -> caller
 */
#ifndef MC_JOBS_H
#define MC_JOBS_H

#include "body/read/alternatives.h"
#include "body/read/part.h"
#include "body/stages/passages.h"

struct message_text {
    struct body_context *context;
    bool is_plain;
    struct part_extractor extractor;
    struct alternatives alternatives;
    struct sink to_alternatives;
    struct passages passages;
    bool skips_part; /* A part is skipped whole if its header cannot be read. */
    size_t skipped_depth;
};

void mci_message_text_init(struct message_text *job, struct body_context *context, bool is_plain);

void mci_message_text_take(struct message_text *job, const mc_event *event);

/* Drop the present message. */
void mci_message_text_abandon(struct message_text *job);

struct chosen_part {
    enum part_form form;
    struct part_extractor extractor;
    /* As plain text, an enclosed message is not taken whole but quoted. */
    bool is_in_message;
    size_t message_depth;
    struct message_text message;
};

void mci_chosen_part_init(struct chosen_part *job, struct body_context *context,
                          enum part_form form);

void mci_chosen_part_take(struct chosen_part *job, const mc_event *event);

/* Drop the present part. */
void mci_chosen_part_abandon(struct chosen_part *job);

/* Whether the job is between the end of a chosen part's header and the end of that part. */
static inline bool chosen_part_is_open(const struct chosen_part *job)
{
    return job->is_in_message || job->extractor.is_reading;
}

static inline size_t chosen_part_depth(const struct chosen_part *job)
{
    return job->is_in_message ? job->message_depth : job->extractor.depth;
}

#endif
