/* How a header tool reads. */
#ifndef CMD_UNIT_OPTIONS_H
#define CMD_UNIT_OPTIONS_H

#include "common/formats.h"

enum mode { MODE_AUTO, MODE_MESSAGE, MODE_MBOX, MODE_TEXT, MODE_LINES };

struct unit_options {
    enum mode mode;
    bool recursive;
    bool prints_values;      /* nothing is copied, and without a mode the input is a message */
    bool crlf;               /* for the lines of headers and text */
    enum mark encoding;      /* of input that has no mark */
    uint64_t unwanted_sizes; /* of the names of fields to skip; see names_sizes() */
};

static inline bool mode_is_mail(const struct unit_options *options)
{
    return options->mode == MODE_MESSAGE || options->mode == MODE_MBOX;
}

/* Whether the output is to be mail again, and not only text for a person. */
static inline bool writes_mail(const struct unit_options *options)
{
    return mode_is_mail(options) || options->recursive;
}

/* A person is there, who pastes one thing after another. */
static inline bool is_dialogue(const struct unit_options *options, const struct input *input)
{
    return options->mode == MODE_AUTO && input->terminal && !options->recursive;
}

/* What becomes of bytes that cannot be read. */
static inline const char *fate_of_unread(const struct unit_options *options)
{
    return options->prints_values ? "left out" : "copied unchanged";
}

#endif
