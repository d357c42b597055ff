/* This module is all that the header tools do differently at a terminal, where a person pastes one
 * thing after another and waits for each answer. */
#ifndef CMD_DIALOGUE_H
#define CMD_DIALOGUE_H

#include "units.h"

/* Run the reader on an input that is a terminal. */
void read_terminal(struct units *units, unit_reader *read);

#endif
