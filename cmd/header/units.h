/* Decides whether an input is mail or text, and gives a header tool its fields or lines. */
#ifndef CMD_UNITS_H
#define CMD_UNITS_H

#include "mail-units.h"

enum units_state { AT_START, AT_GUESS, IN_MAIL, IN_TEXT, AT_END };

struct units {
    struct input *input;
    const struct unit_options *options;
    struct mail_units mail;
    /* Private: */
    struct echo echo;
    enum units_state state;
    uint64_t line; /* the next, outside mail */
    mc_event text;
};

/* The options must last. */
void units_start(struct units *units, struct input *input, const struct unit_options *options);

/* For units_next(), once any mail that was under way has given its last unit. */
const mc_event *units_move_on(struct units *units);

/*
 * A field, a stray line or the end of a header; or a line of text, as a stray line that is in no
 * part. NULL at the end. The caller writes what it makes of the bytes, with units_write().
 */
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
