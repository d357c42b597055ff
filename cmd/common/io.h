/* These are the system calls for input and output. They carry on through short counts, signals and
 * non-blocking descriptors, so that no caller has to. */
#ifndef CMD_IO_H
#define CMD_IO_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

/* Keep files from taking the numbers 0, 1 and 2. A closed one still fails when it is used. Returns
 * false, with errno, if that cannot be done. */
bool io_reserve_standard_descriptors(void);

/* Open a file for reading. */
int io_open(const char *path);

/* This is like read(), or pread() if the offset is not negative. */
ssize_t io_read(int fd, void *data, size_t size, off_t offset);

/* Write everything. Returns false, with errno, if that fails. */
bool io_write(int fd, const void *data, size_t size);

/* Whether there is something to read within a time. */
bool io_has_input(int fd, int milliseconds);

/* Let a pipe hold more, where the system can, so that its two ends take turns less often. */
void io_widen_pipe(int fd);

/* Block all signals, and return the mask for sigprocmask() to put back. */
sigset_t io_hold_signals(void);

#endif
