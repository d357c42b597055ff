/* System calls that see short counts, signals and non-blocking descriptors through. */
#ifndef CMD_IO_H
#define CMD_IO_H

#include <stdbool.h>
#include <sys/types.h>

/*
 * Keep files from taking the numbers 0, 1 and 2. One that is closed still fails when it is used.
 * False, with errno, if that cannot be done.
 */
bool io_reserve_standard_descriptors(void);

/* For reading. */
int io_open(const char *path);

/* Like read(), or pread() if the offset is not negative. */
ssize_t io_read(int fd, void *data, size_t size, off_t offset);

/* Write everything. False, with errno, if that fails. */
bool io_write(int fd, const void *data, size_t size);

/* Whether there is something to read within a time. */
bool io_has_input(int fd, int milliseconds);

/* Let a pipe hold more, where the system can, so that its two ends take turns less often. */
void io_widen_pipe(int fd);

#endif
