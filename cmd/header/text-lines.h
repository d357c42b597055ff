/* Input that is text, not mail. */
#ifndef CMD_TEXT_LINES_H
#define CMD_TEXT_LINES_H

#include "common/input.h"
#include "echo.h"

/*
 * Put the next line in *unit, which starts as zeros, and count it; NULL at the end. If `folded`,
 * indented lines continue it. Of one that is too long, the next call echoes the rest.
 */
const mc_event *text_next(mc_event *unit, struct input *input, bool folded, struct echo *echo,
                          uint64_t *line);

#endif
