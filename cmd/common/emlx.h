/* Apple Mail's .emlx: a line with a count of bytes, a message of that size, and a property list. */
#ifndef CMD_EMLX_H
#define CMD_EMLX_H

#include "input.h"

/* Whether the input starts with such a line, and then a field. Nothing is consumed. */
bool is_emlx(struct input *input);

/* If it does, consume that line, make the input end with the message, and return true. */
bool enter_emlx(struct input *input);

#endif
