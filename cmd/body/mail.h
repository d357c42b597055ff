/* This module reads an input as mail for the two body commands. It reports what is wrong with the
 * events, and leaves out those that cannot be read. */
#ifndef CMD_MAIL_H
#define CMD_MAIL_H

#include "common/options.h"
#include "input/events.h"
#include "input/unwrap.h"

enum { MAILBOX_KEY = LONG_ONLY, FIRST_BODY_KEY };

/* clang-format off */
#define MAIL_OPTIONS                                      \
    {'m', "message", NULL, "the input is one message"},   \
    {MAILBOX_KEY, "mbox", NULL, "the input is a mailbox"}
/* clang-format on */

struct mail_options {
    bool is_draft; /* The input is one message, even without -m. */
    enum purpose purpose;
    const char *fallback; /* the charset of file names that have no label */
    const char *advice;   /* what to suggest if the input is no message */
};

struct mail {
    struct events events;
    bool is_mailbox;
    bool takes_whole;      /* The caller wants every byte of the present part. */
    const mc_part *saved;  /* The caller sets this for a part that it may save as a file. */
    bool lacks_saved_part; /* That part ends with this event, and its content is elsewhere. */
    /* If it is set, this sees every event first, even those that are then left out. */
    void (*watch)(void *state, const mc_event *event);
    void *state;
    /* Private: */
    const struct mail_options *options;
    bool copies;      /* What cannot be read is copied, not left out. */
    uint64_t message; /* counts the wanted messages, from 1 */
    const mc_part *unreadable;
    bool fieldless, has_text, message_ended;
    uint64_t first_line;
    const mc_part *detached; /* Apple Mail has marked this part, and it is empty so far. */
};

/* Returns false if the input cannot be read as mail. It has then been reported, and copied if need
 * be. */
bool mail_open(struct mail *mail, struct input *input, const struct mail_options *options);

/* Returns NULL at the end of the input, and frees the parser then. */
const mc_event *mail_next(struct mail *mail);

/* The number of the present message in its input, from 1. */
static inline uint64_t mail_number(const struct mail *mail)
{
    return mail->message + mail->events.only.skipped;
}

static inline bool is_line_of_header(const mc_event *event)
{
    return event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY ||
           event->kind == MC_EVENT_OVERFLOW;
}

#endif
