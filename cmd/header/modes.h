/* This module holds the options that hdrdecode and hdrencode share. They say whether the input is
 * mail or text, and so which fields must stay as they are. */
#ifndef CMD_MODES_H
#define CMD_MODES_H

#include "common/formats.h"
#include "common/options.h"
#include "common/sources.h"

enum mode { MODE_AUTO, MODE_MESSAGE, MODE_MBOX, MODE_TEXT, MODE_LINES };

struct unit_options {
    enum mode mode;
    bool recursive;
    bool prints_values;      /* Nothing is copied, and with no mode the input is a message. */
    bool crlf;               /* The lines of headers and text end in CRLF. */
    enum mark encoding;      /* the encoding of input that has no byte-order mark */
    uint64_t unwanted_sizes; /* Names of these sizes are skipped; see names_sizes(). */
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

/* Whether a person is at a terminal, pasting one thing after another. */
static inline bool is_dialogue(const struct unit_options *options, const struct input *input)
{
    return options->mode == MODE_AUTO && input->terminal && !options->recursive;
}

/* What becomes of bytes that cannot be read. */
static inline const char *fate_of_unread(const struct unit_options *options)
{
    return options->prints_values ? "left out" : "copied unchanged";
}

enum { MBOX = LONG_ONLY, FIRST_OWN_KEY };

/* clang-format off */
#define MODE_OPTIONS                                                          \
    {'m', "message", NULL, "the input is one message; its body is copied"},   \
    {MBOX, "mbox", NULL, "the input is a mailbox"},                           \
    {'t', "text", NULL, "the input is text, which may have folded lines"},     \
    {'l', "lines", NULL, "the input is a log; write each line as it comes"}, \
    {'r', "recursive", NULL, "also work on the headers of parts"},            \
    {'s', "string", "TEXT", "read TEXT instead of files"}
/* clang-format on */

struct reading {
    struct unit_options units;
    struct sources sources;
};

/* Take the value of -s from optarg. */
void take_string_option(struct reading *reading);

/* Call this after the last option. */
void settle_reading(struct reading *reading, char **operands);

/* Why a line of a header must stay as it is, or NULL. */
const char *why_frozen(const struct unit_options *options, const mc_event *unit);

#endif
