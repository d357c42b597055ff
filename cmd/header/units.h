/* A unit is what a header tool works on at one time: a field, a stray line or a line of text. This
 * module decides whether an input is mail or text, finds its units, and copies all the rest. */
#ifndef CMD_UNITS_H
#define CMD_UNITS_H

#include "common/output.h"
#include "modes.h"
#include "paste.h"

/* The echo writes the lines of a header or text, with the line ends and indent that they need. */
struct echo {
    bool crlf;
    mc_text indent;
    bool mid_line, after_cr;
};

void echo_lines(struct echo *echo, mc_text text);

static inline void echo_text(struct echo *echo, mc_text text)
{
    if (echo->crlf || echo->indent.size)
        echo_lines(echo, text);
    else
        output_text(text);
}

/* This follows the headers of a message or mailbox. */
struct mail_units {
    uint64_t message;   /* counts the wanted messages, from 1 */
    uint64_t next_line; /* the line after the header, if the body is not read */
    bool skips_body;
    /* Private: */
    const struct unit_options *options;
    struct echo *echo;
    struct paste paste;
    bool past_first_message;
    bool removed_length; /* The present message has lost its own Content-Length. */
    char indent[INDENT_MAX];
};

/* A field, a stray line or the end of a header. Returns NULL at the end of what is read. */
const mc_event *mail_units_next(struct mail_units *mail);

/* The number of the present message in its input, from 1. */
static inline uint64_t mail_units_number(const struct mail_units *mail)
{
    return mail->message + mail->paste.events.only.skipped;
}

static inline uint64_t mail_units_line(const struct mail_units *mail, const mc_event *event)
{
    return event->line + mail->paste.lines_before;
}

enum units_state { AT_START, AT_GUESS, IN_MAIL, IN_TEXT, AT_END };

struct units {
    struct input *input;
    const struct unit_options *options;
    struct mail_units mail;
    /* Private: */
    struct echo echo;
    enum units_state state;
    uint64_t line; /* the number of the next line, outside mail */
    mc_event text;
};

/* The options must last as long as the units do. */
void units_start(struct units *units, struct input *input, const struct unit_options *options);

/* units_next() calls this once any mail that was under way has given its last unit. */
const mc_event *units_move_on(struct units *units);

/* A field, a stray line or the end of a header; or a line of text, as a stray line that is in no
 * part. NULL at the end. The caller writes what it makes of the bytes, with units_write(). */
static inline const mc_event *units_next(struct units *units)
{
    const mc_event *const unit = units->state == IN_MAIL ? mail_units_next(&units->mail) : NULL;

    return unit ? unit : units_move_on(units);
}

static inline void units_write(struct units *units, mc_text text)
{
    echo_text(&units->echo, text);
}

static inline uint64_t units_line(const struct units *units, const mc_event *unit)
{
    return unit->part ? mail_units_line(&units->mail, unit) : unit->line;
}

/* Report a unit that is too long. What is beyond its bytes is copied or skipped for the caller. */
void units_report_length(const struct units *units, const mc_event *unit);

#endif
