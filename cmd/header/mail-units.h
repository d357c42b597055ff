/* The lines of the headers of a message or mailbox. All the rest is copied or skipped here. */
#ifndef CMD_MAIL_UNITS_H
#define CMD_MAIL_UNITS_H

#include "echo.h"
#include "paste.h"
#include "unit-options.h"

struct mail_units {
    uint64_t message;   /* from 1, of those that are wanted */
    uint64_t next_line; /* after the header, if the body is not read */
    bool skips_body;
    /* Private: */
    const struct unit_options *options;
    struct echo *echo;
    struct paste paste;
    bool past_first_message;
    bool removed_length; /* from the present message's own header */
    char indent[INDENT_MAX];
};

/* Once for each input. */
void mail_units_init(struct mail_units *mail, const struct unit_options *options,
                     struct echo *echo);

/* Start a message at this line. Each line of its header starts with `indent_size` blanks. */
void mail_units_start(struct mail_units *mail, struct input *input, uint64_t line,
                      size_t indent_size);

/* A field, a stray line or the end of a header. NULL at the end of what is read. */
const mc_event *mail_units_next(struct mail_units *mail);

/* The present message's, from 1. */
static inline uint64_t mail_units_number(const struct mail_units *mail)
{
    return mail->message + mail->paste.events.only.skipped;
}

static inline uint64_t mail_units_line(const struct mail_units *mail, const mc_event *event)
{
    return event->line + mail->paste.lines_before;
}

#endif
