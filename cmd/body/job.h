/* The library's mc_body with what a command gives it: a store, and words for its findings. */
#ifndef CMD_JOB_H
#define CMD_JOB_H

#include "common/events.h"
#include "common/options.h"
#include "common/scratch.h"

/* How the body tools read an input: as events, with what is wrong with its structure reported. */
enum { MAILBOX_KEY = LONG_ONLY, FIRST_BODY_KEY };

/* clang-format off */
#define MAIL_OPTIONS                                      \
    {'m', "message", NULL, "the input is one message"},   \
    {MAILBOX_KEY, "mbox", NULL, "the input is a mailbox"}
/* clang-format on */

struct mail_options {
    bool one_message, mailbox;
    bool may_be_emlx;     /* The user has not said what the input is. */
    bool copies;          /* or else what cannot be read is left out */
    const char *fallback; /* for file names */
    const char *advice;   /* for input that is no message */
};

struct mail {
    struct events events;
    bool takes_whole; /* the caller wants every byte for now */
    /* If it is set, this sees every event first, even those that are then left out. */
    void (*watch)(void *state, const mc_event *event);
    void *state;
    /* Private: */
    const struct mail_options *options;
    uint64_t message; /* from 1, of those that are wanted */
    const mc_part *unreadable;
    bool fieldless, has_text, message_ended;
    uint64_t first_line;
    bool is_emlx;
    const mc_part *detached; /* Apple Mail has marked this part, and it is empty so far. */
};

/* False if the input cannot be read as mail, which has then been dealt with. */
bool mail_open(struct mail *mail, struct input *input, const struct mail_options *options);

/* NULL at the end, where the mail is closed. */
const mc_event *mail_next(struct mail *mail);

/* The present message's, from 1. */
static inline uint64_t mail_number(const struct mail *mail)
{
    return mail->message + mail->events.only.skipped;
}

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
