/* This module does the work of hdrdecode -j. It prints a field as one line of JSON, with its
 * addresses, parameters or date taken apart. */
#ifndef CMD_JSON_H
#define CMD_JSON_H

#include "decoding.h"

void print_json(struct decoding *decoding, const mc_event *unit);

#endif
