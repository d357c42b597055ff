/* Input that is not mail or text as it stands, and what to tell the user about it. */
#ifndef CMD_FORMATS_H
#define CMD_FORMATS_H

#include "marks.h"

/* What archive or store the input is, or NULL. */
const char *find_container(struct input *input);

/*
 * Why the input cannot be read as lines, or NULL. Deals with its byte-order mark, or takes it to be
 * in the `unmarked` encoding. UTF-16 is an obstacle only `as_mail`.
 */
const char *find_obstacle(struct input *input, enum mark unmarked, bool as_mail);

/* Copy the rest of the input to the output. */
void copy_input(struct input *input);

/* Report an obstacle, and copy the input unless it is to be left out. */
void pass_obstacle(struct input *input, const char *obstacle, bool copy);

#endif
