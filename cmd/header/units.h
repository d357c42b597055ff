/* A unit is what a header tool works on at one time: a field, a stray line or a line of text. This
 * module reads mail or text, and hands each unit and all that lies between them to the tool. */
#ifndef CMD_UNITS_H
#define CMD_UNITS_H

#include "input/events.h"
#include "input/unwrap.h"
#include "output/output.h"

struct unit_options {
    struct intake intake;
    bool recursive;
    bool has_other_charset;  /* The output is not UTF-8, so even a mailbox is only displayed. */
    bool crlf;               /* The lines of headers and text end in CRLF. */
    uint64_t unwanted_sizes; /* Fields with names of these sizes are skipped; see names_sizes(). */
};

static inline bool prints_values(const struct unit_options *options)
{
    return options->intake.purpose == FOR_VALUES;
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

struct taker {
    event_taker *take; /* A tool that rewrites its input must write or copy each event here. */
    /* A person at a terminal has paused inside a header. If this is set, it is called in place of
     * `take` with an end of that header, which more may follow. */
    void (*answer_so_far)(void *state);
    void *state;
};

struct units {
    struct input *input;
    const struct unit_options *options;
    struct taker taker;
    uint64_t messages;   /* how many of the wanted messages have begun */
    bool is_for_display; /* The output is text for a person, and is not to be mail again. */
    bool after_cr;       /* What was written last ended in a CR. */
    /* These describe the mail that is being read. */
    struct events events;
    unsigned parser_flags;
    bool has_field, past_first_message;
    bool removed_length; /* The present message has lost its own Content-Length. */
};

/* Read an input that unwrap_file() has passed, as the text or mail that it is. */
void units_read(struct units *units);

/* ---- For the tool ---- */

static inline uint64_t units_line(const struct units *units, const mc_event *event)
{
    return units->input->lines_before + event->line;
}

/* The number of the present message in its input, from 1. */
static inline uint64_t units_message(const struct units *units)
{
    return units->messages + units->events.only.skipped;
}

void units_write_with_crlf(struct units *units, mc_text text);

/* Write what a unit has become. */
static inline void units_write(struct units *units, mc_text text)
{
    if (units->options->crlf)
        units_write_with_crlf(units, text);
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
