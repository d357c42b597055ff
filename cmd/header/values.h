/* hdrdecode -f, -p and -j: printing values instead of the input. */
#ifndef CMD_VALUES_H
#define CMD_VALUES_H

#include "common/names.h"
#include "common/output.h"
#include "decoding.h"
#include "row.h"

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
