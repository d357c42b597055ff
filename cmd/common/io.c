#define _GNU_SOURCE /* glibc hides F_SETPIPE_SZ without this. */
#include "io.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/select.h>
#include <unistd.h>

/* This is like poll() for one descriptor and event. A negative time has no limit. */
static int wait_for(int fd, short event, int milliseconds)
{
    struct pollfd request = {.fd = fd, .events = event};
    const int count = poll(&request, 1, milliseconds);

    /* macOS cannot poll a terminal. select() can, but it takes only the lower descriptors. */
    if (count <= 0 || !(request.revents & POLLNVAL) || fd >= FD_SETSIZE)
        return count;
    struct timeval limit = {milliseconds / 1000, milliseconds % 1000 * 1000};
    fd_set set;

    FD_ZERO(&set);
    FD_SET(fd, &set);
    return select(fd + 1, event == POLLIN ? &set : NULL, event == POLLOUT ? &set : NULL, NULL,
                  milliseconds < 0 ? NULL : &limit);
}

/* After a failed call, wait if that helps, and say whether to try again. */
static bool may_retry(int fd, short event)
{
    if (errno == EAGAIN)
        return wait_for(fd, event, -1) >= 0 || errno == EINTR;
    return errno == EINTR;
}

bool io_reserve_standard_descriptors(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        const int wrong_way = fd == STDIN_FILENO ? O_WRONLY : O_RDONLY;

        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", wrong_way) != fd)
            return false;
    }
    return true;
}

int io_open(const char *path)
{
    for (;;) {
        const int fd = open(path, O_RDONLY);

        if (fd >= 0 || errno != EINTR)
            return fd;
    }
}

ssize_t io_read(int fd, void *data, size_t size, off_t offset)
{
    for (;;) {
        const ssize_t count = offset < 0 ? read(fd, data, size) : pread(fd, data, size, offset);

        if (count >= 0 || !may_retry(fd, POLLIN))
            return count;
    }
}

bool io_write(int fd, const void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(fd, (const char *)data + done, size - done);

        if (count == 0)
            errno = ENOSPC;
        if (count > 0)
            done += (size_t)count;
        else if (!may_retry(fd, POLLOUT))
            return false;
    }
    return true;
}

bool io_has_input(int fd, int milliseconds)
{
    return wait_for(fd, POLLIN, milliseconds) != 0;
}

void io_widen_pipe(int fd)
{
#ifdef F_SETPIPE_SZ
    /* A larger pipe gains nothing, and all of a user's pipes share a quota: 64 MiB by default. */
    enum { WIDE = 256 * 1024 };
    const int size = fcntl(fd, F_GETPIPE_SZ);

    if (size > 0 && size < WIDE)
        (void)fcntl(fd, F_SETPIPE_SZ, WIDE);
#else
    (void)fd;
#endif
}

sigset_t io_hold_signals(void)
{
    sigset_t all, before;

    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}
