/* A terminal hands over whole lines only, and cuts those that are too long for it. This module
 * reads one, warns of such lines, and tells whether a paste has come to its end. */
#ifndef CMD_TERMINAL_H
#define CMD_TERMINAL_H

#include <stdbool.h>
#include <sys/types.h>

/* This is like read(). Only one terminal may be read at a time, and that to its end. */
ssize_t terminal_read(int fd, char *data, size_t size);

/* Whether more input is waiting, or comes in a moment. A line that is only begun counts, if the
 * system will show it. */
bool terminal_has_more(int fd);

#endif
