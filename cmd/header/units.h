/* A unit is what a header tool works on at one time: a field, a stray line or a line of text. This
 * module reads mail or text, and hands each unit and all that lies between them to the tool. */
#ifndef CMD_UNITS_H
#define CMD_UNITS_H

#include "input/events.h"
#include "input/formats.h"
#include "output/output.h"

enum mode { MODE_AUTO, MODE_MESSAGE, MODE_MBOX, MODE_TEXT, MODE_LINES };

struct unit_options {
    enum mode mode;
    bool recursive;
    bool prints_values;      /* Nothing is copied, and with no mode the input is a message. */
    bool is_for_display;     /* The output is text for a person, and is not to be mail again. */
    bool crlf;               /* The lines of headers and text end in CRLF. */
    enum mark encoding;      /* the encoding of input that has no byte-order mark */
    uint64_t unwanted_sizes; /* Fields with names of these sizes are skipped; see names_sizes(). */
};

static inline bool mode_is_mail(const struct unit_options *options)
{
    return options->mode == MODE_MESSAGE || options->mode == MODE_MBOX;
}

/* Whether the input is many things that a person pastes, with empty lines between them. */
static inline bool is_series(const struct unit_options *options, const struct input *input)
{
    return options->mode == MODE_AUTO && input->terminal && !options->recursive;
}

/* A line of text comes as a stray line that is in no part. */
static inline bool is_unit(const mc_event *event)
{
    return event->kind == MC_EVENT_FIELD || event->kind == MC_EVENT_STRAY;
}

static inline bool ends_message(const mc_event *event)
{
    return event->kind == MC_EVENT_PART_END && !event->part->parent;
}

typedef void event_taker(void *state, const mc_event *event);

/* The echo writes the lines of a header or text, with the line ends and indent that they need. */
struct echo {
    bool crlf;
    mc_text indent;
    bool mid_line, after_cr;
};

struct units {
    struct input *input;
    const struct unit_options *options;
    event_taker *take; /* A tool that rewrites its input must write or copy each event here. */
    void *state;
    uint64_t lines_before; /* An event's line does not count these. */
    uint64_t messages;     /* how many of the wanted messages have begun */
    bool is_at_pause;      /* This event ends a header only for now: a terminal may give more. */
    struct echo echo;
    /* These describe the mail that is being read. */
    struct events events;
    unsigned parser_flags;
    bool has_field, past_first_message;
    bool removed_length; /* The present message has lost its own Content-Length. */
};

/* ---- Reading ---- */

typedef void read_function(struct units *units);

read_function read_mail, read_text;

/* These are the steps of read_mail(), for a caller that feeds the parser its first lines itself.
 * hand_on() returns false if the rest of the input is of no interest. */
void start_mail(struct units *units);
bool hand_on(struct units *units, const mc_event *event);
void read_rest_of_mail(struct units *units);

/* If an empty line comes next, take it and return true. It is copied, unless values are printed. */
bool pass_empty_line(struct units *units);

/* ---- For the tool ---- */

static inline uint64_t units_line(const struct units *units, const mc_event *event)
{
    return units->lines_before + event->line;
}

/* The number of the present message in its input, from 1. */
static inline uint64_t units_message(const struct units *units)
{
    return units->messages + units->events.only.skipped;
}

void echo_lines(struct echo *echo, mc_text text);

/* Write what a unit has become. */
static inline void units_write(struct units *units, mc_text text)
{
    if (units->echo.crlf || units->echo.indent.size)
        echo_lines(&units->echo, text);
    else
        output_text(text);
}

/* Write an event as it came. */
static inline void units_copy(struct units *units, const mc_event *event)
{
    if (is_unit(event) || event->kind == MC_EVENT_HEADER_END || event->kind == MC_EVENT_OVERFLOW)
        units_write(units, event->bytes);
    else
        output_text(event->bytes);
}

/* Report the status of a unit that is too long, or of a multipart that is cut short. */
void units_report(const struct units *units, const mc_event *event);

#endif
