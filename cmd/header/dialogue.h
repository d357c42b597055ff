/* This module is all that the header tools do differently at a terminal, where a person pastes one
 * thing after another and waits for each answer. */
#ifndef CMD_DIALOGUE_H
#define CMD_DIALOGUE_H

#include "input/sources.h"
#include "units.h"

/* This is units_read() for an input that is a terminal. */
void read_terminal(struct units *units);

/* This is for a handler that makes one answer of all that is in the window, when the input is read
 * in pastes. The handler is run at each pause, and at the end if more has come since. */
void read_terminal_whole(struct input *input, input_handler *answer, void *state);

#endif
