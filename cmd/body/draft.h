/* The message that files are attached to. */
#ifndef CMD_DRAFT_H
#define CMD_DRAFT_H

#include "job.h"

/* Give the job all of an input, and say if it does not look like mail or gains no files. */
void take_draft(struct job *job, struct input *input, const struct mail_options *options);

#endif
