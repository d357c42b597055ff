/* The library's mc_body with what a command gives it: a store, and words for its findings. */
#ifndef CMD_JOB_H
#define CMD_JOB_H

#include "common/scratch.h"
#include "mail.h"

struct job {
    mc_body_job kind;
    bool only_measures;                        /* so that damaged base64 loses the user nothing */
    void (*write)(void *state, mc_text piece); /* NULL for standard output */
    void *state;
    mc_body *body; /* once it has started */
    /* Private: */
    const mc_part *part; /* of the present event */
    bool is_after_false_label;
    struct scratch scratch;
};

/* `option` is the one that gave the charset, which may be NULL. */
void job_start(struct job *job, unsigned flags, const char *option, const char *charset);

/* False after a failure, which has been reported. */
bool job_take(struct job *job, const mc_event *event);

/* Give it all of an input. */
void job_take_all(struct job *job, struct input *input, const struct mail_options *options);

/* The error for a message that has been written without its attachments. */
void report_not_attached(void);

#endif
