/* This module does the work of hdrdecode -f, -p, -j and --row, which print the values of chosen
 * fields and parameters in place of the input. */
#ifndef CMD_VALUES_H
#define CMD_VALUES_H

#include "common/names.h"
#include "decoding.h"
#include "output/output.h"
#include "output/spool.h"

/* --row has a column for each name. A header has no limit, so neither has a column. */
struct row {
    const struct names *names;
    struct spool *columns; /* This is NULL without --row. */
    bool has_values;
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

/* This is an input_handler, and its state is a struct selection. */
void print_values(struct input *input, void *state);

#endif
