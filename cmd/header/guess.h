/* What kind of input was given with no mode. Each function reads no further than it must. */
#ifndef CMD_GUESS_H
#define CMD_GUESS_H

#include "common/input.h"

enum { INDENT_MAX = 200 };

/* Whether the first line is that of a message, not of text. */
bool looks_like_message(struct input *input);

/* The size of the indent that the first two fields share, or 0. */
size_t shared_indent(struct input *input);

#endif
