/* Options. One table for each command gives both getopt_long() and --help. */
#ifndef CMD_OPTIONS_H
#define CMD_OPTIONS_H

#include "mimecodec.h"

#include <getopt.h>

/* Keys from here on are for options that have no letter. */
enum { LONG_ONLY = 256 };

struct option_spec {
    int key;
    const char *name;
    const char *argument; /* NULL if it takes none */
    const char *help;
};

struct command {
    const char *name;
    const char *summary;
    const struct option_spec *options; /* ends with key 0 */
    const char *example;
};

/* The next key, with optarg; or 0. Deals with --help, --version, --quiet and mistakes. */
int next_option(const struct command *command, int argc, char **argv);

/* The number in optarg. */
size_t option_width(void);

/* Bad usage if both were given. */
void refuse_pair(bool first, bool second, const char *names);

/* End the program if an option's charset cannot be used. */
void require_charset(mc_status status, const char *option, const char *charset);

#endif
