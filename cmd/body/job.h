/* This module runs the library's mc_body for the two body commands. It gives the library each
 * event, lends it a scratch file, and passes on its output and its findings. */
#ifndef CMD_JOB_H
#define CMD_JOB_H

#include "mail.h"
#include "output/scratch.h"

struct job {
    mc_body_job kind;
    bool only_measures; /* Only sizes are shown, so damaged base64 is no error. */
    void (*write)(void *state, mc_text piece); /* If this is NULL, the output goes to stdout. */
    void *state;
    mc_body *body; /* job_start() makes this. */
    /* Private: */
    const mc_part *part; /* the part that the present event is in */
    struct scratch scratch;
};

/* `charset` may be NULL. `option` is the option that gave it, for a diagnostic. */
void job_start(struct job *job, unsigned flags, const char *option, const char *charset);

/* Returns false after a failure, which has been reported. */
bool job_take(struct job *job, const mc_event *event);

/* Read all of an input as mail, and give the job each event. */
void job_take_all(struct job *job, struct input *input, const struct mail_options *options);

/* Report that a message has been written without its attachments. */
void report_not_attached(void);

#endif
