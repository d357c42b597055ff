/* The library's mc_body with what a command gives it: a store, and words for its findings. */
#ifndef CMD_JOB_H
#define CMD_JOB_H

#include "common/spool.h"
#include "mail.h"

struct job {
    mc_body_job kind;
    bool only_measures; /* so that damaged base64 loses the user nothing */
    void (*write)(void *state, mc_text piece);
    void *state;
    /* Private: */
    mc_body *body;
    const mc_part *part; /* of the present event */
    struct scratch scratch;
};

/* `option` is the one that gave the charset, which may be NULL. */
void job_start(struct job *job, unsigned flags, const char *option, const char *charset);

/* False after a failure, which has been reported. */
bool job_take(struct job *job, const mc_event *event);

/* Give it all of an input. */
void job_take_all(struct job *job, struct mail *mail);

/* A `write` for standard output. */
void job_print(void *state, mc_text piece);

#endif
