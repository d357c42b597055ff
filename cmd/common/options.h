/* This module reads a command's options. One table for each command serves both getopt_long() and
 * --help, and what was given is kept for later questions. */
#ifndef CMD_OPTIONS_H
#define CMD_OPTIONS_H

#include "diag.h"
#include "mimecodec.h"

#include <getopt.h>

/* Keys from here on are for options that have no letter. */
enum { LONG_ONLY = 256 };

struct option_spec {
    int key;
    const char *name;     /* This is NULL if the option has only a letter. */
    const char *argument; /* This is NULL if the option takes no value. */
    const char *help;
};

/* People type these from the habit of base64(1), whose decoding flag is -D on macOS. */
/* clang-format off */
#define IGNORED_DECODE_OPTIONS                               \
    {'d', "decode", NULL, "ignored, since it always decodes"}, \
    {'D', NULL, NULL, "the same"}
/* clang-format on */

struct command {
    const char *name;
    const char *summary;
    const struct option_spec *options; /* The last has key 0. */
    const char *example;
    const char *decoder; /* the command that an encoder suggests for -d */
};

/* Return the next key and set optarg, or return 0. This handles -h, -V, -q and mistakes itself. */
RARELY_RUN int next_option(const struct command *command, int argc, char **argv);

/* Read decimal digits and move past them. A number near the limit gives 0, and leaves a digit. */
uint64_t take_number(const char **text, uint64_t limit);

/* Read the value of -w from optarg. */
size_t option_width(void);

/* Add MC_Q or MC_B to the flags, as optarg says. */
unsigned with_encoding_option(unsigned flags);

/* Whether an option has been given, and its last value or NULL. */
bool given(int key);
const char *value_of(int key);

/* The library's flag that an option stands for if it has been given, and otherwise 0. */
static inline unsigned flag_for(int key, unsigned flag)
{
    return given(key) ? flag : 0;
}

#define KEYS(...) ((const int[]){__VA_ARGS__, 0})

/* It is bad usage to give an option of the first list with a different one of the second. */
void refuse_together(const int *first, const int *second);

/* It is bad usage to give an option of the first list with none of the second. */
void require_with(const int *first, const int *second);

/* An option as the user wrote it, or else in its shortest form. */
const char *spelling(int key);

/* End the program if an option's charset cannot be used. */
void require_charset(mc_status status, const char *option, const char *charset);

#endif
