/* Apple Mail keeps a message in an .emlx file: a line with a count of bytes, a message of that
 * size, and a property list. This module recognises such an input, and reads only its message. */
#ifndef CMD_EMLX_H
#define CMD_EMLX_H

#include "input.h"

/* This looks for a count with a field after it, and consumes nothing. */
bool is_emlx(struct input *input);

/* Copy an .emlx whole in place of a rewrite, and say so. */
void copy_emlx(struct input *input);

/* If the input is an .emlx, consume its count, make it end with the message, and return true. A
 * wrong count gets a warning when it is reached. */
bool enter_emlx(struct input *input);

#endif
