/*
 * Calls that fail on request, linked into the commands with --wrap. The environment asks:
 *
 *   FAULT_ALLOCATION=N  the Nth allocation or iconv_open() fails, and "FAULT" goes to stderr
 *   FAULT_DRIP=1        reads and writes move one byte, and every other one is interrupted
 *   FAULT_READ=N        reading fails after N bytes
 *   FAULT_WRITE=N       the disk is full after N bytes of output
 *   FAULT_ICONV=1       iconv knows no charset
 *   FAULT_SHOW_NAMING=1 each path that is tried for a saved file goes to stderr, and each fsync()
 *   FAULT_SYNC=N        the Nth fsync() fails
 */
#include "wrap.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

__typeof__(malloc) REAL(malloc), WRAP(malloc);
__typeof__(realloc) REAL(realloc), WRAP(realloc);
__typeof__(syscall) REAL(syscall), WRAP(syscall);
__typeof__(fsync) WRAP(fsync);
__typeof__(read) REAL(read), WRAP(read);
__typeof__(pread) WRAP(pread), WRAP(pread64);
__typeof__(write) REAL(write), WRAP(write);
__typeof__(iconv_open) REAL(iconv_open), WRAP(iconv_open);

static size_t setting(const char *name)
{
    const char *const value = getenv(name);
    return value ? strtoul(value, NULL, 10) : SIZE_MAX;
}

static bool is_exiting;

/* What runs later is not ours, such as the library that writes coverage counts. */
static void note_exit(void)
{
    is_exiting = true;
}

static bool allocation_fails(void)
{
    static size_t count;

    if (count++ == 0 && atexit(note_exit) != 0)
        abort();
    if (is_exiting || count != setting("FAULT_ALLOCATION"))
        return false;
    (void)fputs("FAULT\n", stderr);
    errno = ENOMEM;
    return true;
}

void *WRAP(malloc)(size_t size)
{
    return allocation_fails() ? NULL : REAL(malloc)(size);
}

void *WRAP(realloc)(void *old, size_t size)
{
    return allocation_fails() ? NULL : REAL(realloc)(old, size);
}

iconv_t WRAP(iconv_open)(const char *to, const char *from)
{
    errno = EINVAL;
    return getenv("FAULT_ICONV") || allocation_fails() ? (iconv_t)-1 : REAL(iconv_open)(to, from);
}

/* The commands make one call this way, which is renameat2(). */
long WRAP(syscall)(long number, ...)
{
    va_list arguments;

    va_start(arguments, number);
    const int from_folder = va_arg(arguments, int);
    const char *const from = va_arg(arguments, const char *);
    const int to_folder = va_arg(arguments, int);
    const char *const to = va_arg(arguments, const char *);
    const int flags = va_arg(arguments, int);

    va_end(arguments);
    if (getenv("FAULT_SHOW_NAMING"))
        (void)fprintf(stderr, "%s\n", to);
    return REAL(syscall)(number, from_folder, from, to_folder, to, flags);
}

/* Nothing waits for the disk here, since a test saves thousands of files. */
int WRAP(fsync)(int fd)
{
    static size_t count;
    struct stat status;

    if (fstat(fd, &status) != 0)
        return -1;
    if (getenv("FAULT_SHOW_NAMING") && S_ISDIR(status.st_mode))
        (void)fputs("fsync of a folder\n", stderr);
    else if (getenv("FAULT_SHOW_NAMING"))
        (void)fprintf(stderr, "fsync of %jd bytes\n", (intmax_t)status.st_size);
    errno = EIO;
    return ++count == setting("FAULT_SYNC") ? -1 : 0;
}

/* How much a call may move, or 0 with errno set. */
static size_t allowance(size_t size, size_t left, int error)
{
    static bool interrupted;

    errno = error;
    if (getenv("FAULT_DRIP")) {
        interrupted = !interrupted;
        errno = EINTR;
        return !interrupted;
    }
    return size < left ? size : left;
}

ssize_t WRAP(read)(int fd, void *data, size_t size)
{
    static size_t total;
    const size_t most = allowance(size, setting("FAULT_READ") - total, EIO);
    const ssize_t count = most ? REAL(read)(fd, data, most) : -1;

    total += count > 0 ? (size_t)count : 0;
    return count;
}

ssize_t WRAP(pread)(int fd, void *data, size_t size, off_t offset)
{
    return read_at(WRAP(read), fd, data, size, offset);
}

ssize_t WRAP(pread64)(int fd, void *data, size_t size, off_t offset)
{
    return WRAP(pread)(fd, data, size, offset);
}

ssize_t WRAP(write)(int fd, const void *data, size_t size)
{
    static size_t total;

    if (fd != STDOUT_FILENO)
        return REAL(write)(fd, data, size);
    const size_t most = allowance(size, setting("FAULT_WRITE") - total, ENOSPC);
    const ssize_t count = most ? REAL(write)(fd, data, most) : -1;

    total += count > 0 ? (size_t)count : 0;
    return count;
}
