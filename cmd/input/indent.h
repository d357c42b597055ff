/* Mail in a here-document or a bug report has an indent on its lines. This module takes that off as
 * the input is read. */
#ifndef CMD_INDENT_H
#define CMD_INDENT_H

#include "input.h"

enum { INDENT_MAX = 200 };

/* The window's first `size` bytes are the indent. From here on, each line that has it loses it. */
void take_off_indent(struct input *input, size_t size);

#endif
