/* Gives a header tool the fields or lines of text of an input, and copies or skips the rest. */
#ifndef CMD_UNITS_H
#define CMD_UNITS_H

#include "common/echo.h"
#include "common/marks.h"
#include "paste.h"

enum mode { MODE_AUTO, MODE_MESSAGE, MODE_MBOX, MODE_TEXT, MODE_LINES };

struct unit_options {
    enum mode mode;
    bool recursive;
    bool prints_values;      /* nothing is copied, and without a mode the input is a message */
    bool crlf;               /* for the lines of headers and text */
    enum mark encoding;      /* of input that has no mark */
    uint64_t unwanted_sizes; /* fields to skip: bit n for names of n bytes, modulo 64 */
};

enum units_state { AT_START, AT_GUESS, IN_MAIL, IN_TEXT, AT_END };

struct units {
    struct input *input;
    uint64_t message; /* from 1 */
    struct echo echo;
    /* Private: */
    struct unit_options options;
    enum units_state state;
    struct paste paste;
    bool past_first_message;
    bool removed_length; /* from the present message's own header */
    uint64_t line;       /* of the next line of text */
    bool header_was_all; /* that is wanted of this message */
    mc_event text;
    char indent[INDENT_MAX];
};

void units_start(struct units *units, struct input *input, const struct unit_options *options);

/*
 * A field, a stray line or the end of a header; or a line of text, as a stray line that is in no
 * part. NULL at the end. The caller writes what it makes of the bytes, with units_write().
 */
const mc_event *units_next(struct units *units);

static inline void units_write(struct units *units, mc_text text)
{
    echo_text(&units->echo, text);
}

static inline uint64_t units_line(const struct units *units, const mc_event *unit)
{
    return unit->line + (unit->part ? units->paste.lines_before : 0);
}

/* Whether the output is to be mail again, and not only text for a person. */
static inline bool units_are_mail(const struct units *units)
{
    return units->options.mode == MODE_MESSAGE || units->options.mode == MODE_MBOX ||
           units->options.recursive;
}

/* Report a unit that is too long. What is beyond its bytes is copied or skipped for the caller. */
void units_report_length(const struct units *units, const mc_event *unit);

/* Why a line of a header must not be rewritten, or NULL. */
const char *units_why_frozen(const struct units *units, const mc_event *unit);

#endif
