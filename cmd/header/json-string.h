/* Any bytes as a string of JSON. */
#ifndef CMD_JSON_STRING_H
#define CMD_JSON_STRING_H

#include "mimecodec.h"

/* Print what goes between the quotes. Invalid UTF-8 becomes U+FFFD. */
void print_escaped(mc_text text);

#endif
