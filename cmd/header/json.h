#ifndef CMD_JSON_H
#define CMD_JSON_H

#include "decoding.h"

/* Print a field as one line of JSON. */
void print_json(struct decoding *decoding, const mc_event *unit);

#endif
