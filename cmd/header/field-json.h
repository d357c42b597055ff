/* This module does the work of hdrdecode -j. It prints a field as one line of JSON, with its
 * addresses, parameters or date taken apart. */
#ifndef CMD_FIELD_JSON_H
#define CMD_FIELD_JSON_H

#include "decoding.h"

enum { JSON_FILE_MAX = 200 };

/* The objects of one header all start alike. Set the size to 0 for each header. */
struct json_start {
    size_t size;
    char text[JSON_FILE_MAX + sizeof "{'file':'','message':18446744073709551615"];
};

void print_json(struct decoding *decoding, const mc_event *unit, struct json_start *start);

#endif
