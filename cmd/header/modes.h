/* This module holds the options that hdrdecode and hdrencode share. They say whether the input is
 * mail or text, and so how it is read. */
#ifndef CMD_MODES_H
#define CMD_MODES_H

#include "common/options.h"
#include "input/sources.h"
#include "units.h"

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
void settle_reading(struct reading *reading, enum purpose purpose, char **operands);

/* Read all of an input as the options say, and give the taker each event. It may use `units`. */
void read_input(struct units *units, struct input *input, const struct unit_options *options,
                struct taker taker);

#endif
