/* A terminal hands over whole lines only, and cuts those that are too long for it. This module
 * reads one, warns of such lines, and finds where a paste ends. */
#ifndef CMD_TERMINAL_H
#define CMD_TERMINAL_H

#include <stdbool.h>
#include <sys/types.h>

/* If the program has to end early, as when its output pipe is closed, it first reads this terminal
 * to its end. What was left of a paste would go to the shell, which would run it. */
void terminal_guard(int fd);

/* This is like read(). Only one terminal may be read at a time, and that to its end. */
ssize_t terminal_read(int fd, char *data, size_t size);

/* This reads on until there is no room, the input ends, or it pauses: a line has ended, and no more
 * is waiting. If the paste `is_answered` at once, a line that is only begun counts as waiting,
 * where the system will show it. */
ssize_t terminal_read_paste(int fd, char *data, size_t size, bool is_answered, bool *has_paused);

#endif
