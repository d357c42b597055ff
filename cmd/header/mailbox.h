/* The bodies in an mbox. */
#ifndef CMD_MAILBOX_H
#define CMD_MAILBOX_H

#include "common/input.h"

/*
 * From just after a header's empty line, copy or skip up to the next From line that follows an
 * empty line, counting lines. False at the end of the input.
 */
bool pass_to_next_message(struct input *input, bool copy, uint64_t *line);

#endif
