/* Options. One table for each command gives both getopt_long() and --help. */
#ifndef CMD_OPTIONS_H
#define CMD_OPTIONS_H

#include "mimecodec.h"

#include <getopt.h>

/* Keys from here on are for options that have no letter. */
enum { LONG_ONLY = 256 };

struct option_spec {
    int key;
    const char *name;     /* NULL if it has only a letter */
    const char *argument; /* NULL if it takes none */
    const char *help;
};

/* People type these from the habit of base64(1), whose decoding flag is -D on macOS. */
/* clang-format off */
#define IGNORED_DECODE_OPTIONS                               \
    {'d', "decode", NULL, "ignored, since it always decodes"}, \
    {'D', NULL, NULL, "the same"}
/* clang-format on */

/* A start of an option's name that worked in a release, and that a later option shares. */
struct abbreviation {
    const char *start;
    int key;
};

struct command {
    const char *name;
    const char *summary;
    const struct option_spec *options;        /* ends with key 0 */
    const struct abbreviation *abbreviations; /* NULL, or ends with key 0 */
    const char *example;
    const char *decoder; /* of an encoder: the command to suggest for -d */
};

/* The next key, with optarg; or 0. Deals with --help, --version, --quiet and mistakes. */
int next_option(const struct command *command, int argc, char **argv);

/* Read decimal digits and move past them. A number near the limit gives 0, and leaves a digit. */
uint64_t take_number(const char **text, uint64_t limit);

/* The number in optarg. */
size_t option_width(void);

/* The flags, with MC_Q or MC_B for the name in optarg. */
unsigned with_encoding_option(unsigned flags);

/* Whether an option has been given, and its last value or NULL. */
bool given(int key);
const char *value_of(int key);

#define KEYS(...) ((const int[]){__VA_ARGS__, 0})

/* Bad usage if one of the first was given with another that is one of the second. */
void refuse_together(const int *first, const int *second);

/* Bad usage if one of the first was given, and none of the second. */
void require_with(const int *first, const int *second);

/* An option as the user wrote it, or else in its shortest form. */
const char *spelling(int key);

/* End the program if an option's charset cannot be used. */
void require_charset(mc_status status, const char *option, const char *charset);

#endif
