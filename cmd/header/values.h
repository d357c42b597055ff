/* hdrdecode -f, -p and -j: printing values instead of the input. */
#ifndef CMD_VALUES_H
#define CMD_VALUES_H

#include "common/names.h"
#include "common/output.h"
#include "common/scratch.h"
#include "decoding.h"

/* hdrdecode --row: the values of one header as one line, with a column for each name. */

/* A header has no limit, so a column that grows large is moved to a file. */
struct column {
    struct scratch file;
    uint64_t in_file;
    char *text; /* what comes after that */
    size_t size, capacity;
};

struct row {
    const struct names *names;
    struct column *columns; /* NULL without --row */
};

void row_start(struct row *row, const struct names *names);

struct selection {
    struct decoding decoding;
    struct names fields, parameters;
    bool bare, with_name, json, iso_dates;
    struct row row;
    struct prefix prefix;
    bool matched;
};

/* An input_job on a struct selection. */
void print_values(struct input *input, void *state);

#endif
