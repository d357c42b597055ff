/*
 * What macOS and the BSDs do otherwise than Linux, all at once, linked into the commands with
 * --wrap. It follows their manuals and sources. The environment adds to it:
 *
 *   MOCK_REFUSED=BYTES  no new file may have one of these bytes in its name
 *   MOCK_ERROR=NAME     and that fails with EINVAL, ENOENT or EPERM, and not with EILSEQ
 *   MOCK_NAME_MAX=N     no new file may have a longer name
 *   MOCK_NO_LINKS=1     the file system has no hard links
 *   MOCK_ROOT=FOLDER    fopen() looks there for a full path
 *   MOCK_NO_LOCALE=1    there is no locale but C
 *   MOCK_ENDLESS=1      to iconv, the byte FF starts a character that never ends
 *
 * These apply when a terminal is told to hold no lines back:
 *
 *   MOCK_NO_LOOK_AHEAD=1   that fails
 *   MOCK_SIGNAL=N          this signal comes right after it
 *   MOCK_KEYS_BEFORE=TEXT  these keys are pressed right before it, on the descriptor MOCK_KEYBOARD
 *   MOCK_KEYS_AFTER=TEXT   or right after it
 */
#include "../faults/wrap.h"

#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <iconv.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <termios.h>
#include <unistd.h>

__typeof__(read) REAL(read), WRAP(read);
__typeof__(pread) WRAP(pread), WRAP(pread64);
__typeof__(syscall) WRAP(syscall);
__typeof__(link) REAL(link), WRAP(link);
__typeof__(poll) REAL(poll);
__typeof__(tcsetattr) REAL(tcsetattr), WRAP(tcsetattr);
__typeof__(iconv_open) REAL(iconv_open), WRAP(iconv_open);
__typeof__(getopt_long) REAL(getopt_long), WRAP(getopt_long);
__typeof__(setlocale) REAL(setlocale), WRAP(setlocale);

int WRAP(poll)(struct pollfd *requests, nfds_t count, int milliseconds);
int __wrap_open(const char *path, int flags, mode_t mode);
int __wrap_open64(const char *path, int flags, mode_t mode);
FILE *__wrap_fopen(const char *path, const char *mode);
FILE *__wrap_fopen64(const char *path, const char *mode);
size_t REAL(iconv)(iconv_t cd, char **in, size_t *in_size, char **out, size_t *room);
size_t WRAP(iconv)(iconv_t cd, char **in, size_t *in_size, char **out, size_t *room);

/* NetBSD reads a directory as its raw entries. */
ssize_t WRAP(read)(int fd, void *data, size_t size)
{
    static const char entry[] = "\2\0\0\0\14\0\4\1.\0\0";
    const ssize_t count = REAL(read)(fd, data, size);

    if (count >= 0 || errno != EISDIR)
        return count;
    if (lseek(fd, 0, SEEK_CUR) != 0 || size < sizeof entry || lseek(fd, 1, SEEK_SET) < 0)
        return 0;
    memcpy(data, entry, sizeof entry);
    return sizeof entry;
}

/* The BSDs ignore the offset on a terminal. */
ssize_t WRAP(pread)(int fd, void *data, size_t size, off_t offset)
{
    return isatty(fd) ? WRAP(read)(fd, data, size) : read_at(WRAP(read), fd, data, size, offset);
}

ssize_t WRAP(pread64)(int fd, void *data, size_t size, off_t offset)
{
    return WRAP(pread)(fd, data, size, offset);
}

/* macOS cannot poll a terminal. */
int WRAP(poll)(struct pollfd *requests, nfds_t count, int milliseconds)
{
    if (!isatty(requests->fd))
        return REAL(poll)(requests, count, milliseconds);
    requests->revents = POLLNVAL;
    return 1;
}

static int number_in(const char *variable)
{
    const char *const text = getenv(variable);

    return text ? (int)strtol(text, NULL, 10) : 0;
}

static void press_keys(const char *variable, int terminal)
{
    const char *const keys = getenv(variable);

    if (keys && (write(number_in("MOCK_KEYBOARD"), keys, strlen(keys)) < 0 ||
                 REAL(poll)(&(struct pollfd){terminal, POLLIN, 0}, 1, -1) < 0))
        abort();
}

int WRAP(tcsetattr)(int fd, int when, const struct termios *settings)
{
    if (settings->c_lflag & ICANON)
        return REAL(tcsetattr)(fd, when, settings);
    if (getenv("MOCK_NO_LOOK_AHEAD")) {
        errno = EINVAL;
        return -1;
    }
    press_keys("MOCK_KEYS_BEFORE", fd);
    const int result = REAL(tcsetattr)(fd, when, settings);

    press_keys("MOCK_KEYS_AFTER", fd);
    if (number_in("MOCK_SIGNAL"))
        (void)raise(number_in("MOCK_SIGNAL"));
    return result;
}

/* NetBSD and OpenBSD answer --help=x as they do a missing value. */
int WRAP(getopt_long)(int argc, char *const *argv, const char *letters, const struct option *longs,
                      int *index)
{
    const int key = REAL(getopt_long)(argc, argv, letters, longs, index);

    return key == '?' && optopt && strncmp(argv[optind - 1], "--", 2) == 0 &&
                   strchr(argv[optind - 1], '=')
               ? ':'
               : key;
}

char *WRAP(setlocale)(int category, const char *name)
{
    return getenv("MOCK_NO_LOCALE") ? NULL : REAL(setlocale)(category, name);
}

static int refusal(const char *name)
{
    const char *const bytes = getenv("MOCK_REFUSED"), *const error = getenv("MOCK_ERROR");
    const char *const longest = getenv("MOCK_NAME_MAX");

    if (longest && strlen(name) > strtoul(longest, NULL, 10))
        return ENAMETOOLONG;
    if (!bytes || !strpbrk(name, bytes))
        return 0;
    if (error && strcmp(error, "EINVAL") == 0)
        return EINVAL;
    if (error && strcmp(error, "ENOENT") == 0)
        return ENOENT;
    return error && strcmp(error, "EPERM") == 0 ? EPERM : EILSEQ;
}

int __wrap_open(const char *path, int flags, mode_t mode)
{
    /* A build for coverage writes its counts with this call too. */
    if (!(flags & O_CREAT) || strstr(path, ".gcda"))
        return openat(AT_FDCWD, path, flags, mode);
    errno = refusal(strrchr(path, '/') + 1);
    return errno ? -1 : openat(AT_FDCWD, path, flags, mode);
}

int __wrap_open64(const char *path, int flags, mode_t mode)
{
    return __wrap_open(path, flags, mode);
}

/* Only Linux has renameat2(). */
long WRAP(syscall)(long number, ...)
{
    (void)number;
    errno = ENOSYS;
    return -1;
}

int WRAP(link)(const char *from, const char *to)
{
    errno = getenv("MOCK_NO_LINKS") ? ENOTSUP : refusal(strrchr(to, '/') + 1);
    if (errno || REAL(link)(from, to) != 0)
        return -1;
    /* NFS has made the link, but its reply is lost. The variable has the error's number. */
    const char *const error = getenv("MOCK_LOST_REPLY");

    errno = error ? (int)strtol(error, NULL, 10) : 0;
    return error ? -1 : 0;
}

FILE *__wrap_fopen(const char *path, const char *mode)
{
    const char *const root = getenv("MOCK_ROOT");
    char moved[4096];

    (void)snprintf(moved, sizeof moved, "%s%s", root ? root : "", path);
    const int fd = openat(AT_FDCWD, moved, O_RDONLY);

    return fd < 0 ? NULL : fdopen(fd, mode);
}

FILE *__wrap_fopen64(const char *path, const char *mode)
{
    return __wrap_fopen(path, mode);
}

/* The converter from UTF-16, if one is open. */
static iconv_t from_utf16;

/* Apple's iconv finds HZ8 in any letter case, under no other name, and then crashes on it. */
iconv_t WRAP(iconv_open)(const char *to, const char *from)
{
    if (strcasecmp(from, "HZ8") == 0 || strcasecmp(to, "HZ8") == 0)
        abort();
    iconv_t cd = REAL(iconv_open)(to, from);

    if (strncmp(from, "UTF-16", 6) == 0)
        from_utf16 = cd;
    else if (cd == from_utf16)
        from_utf16 = NULL;
    return cd;
}

/* The iconv of FreeBSD and NetBSD writes ? for what it cannot convert, and only counts that. */
size_t WRAP(iconv)(iconv_t cd, char **in, size_t *in_size, char **out, size_t *room)
{
    if (getenv("MOCK_ENDLESS") && in && *in_size && **in == '\xff') {
        errno = EINVAL;
        return (size_t)-1;
    }
    /* All of UTF-16 can be converted, so a failure there is invalid input, which they do report. */
    if (cd == from_utf16)
        return REAL(iconv)(cd, in, in_size, out, room);
    for (size_t substitutes = 0;; substitutes++) {
        const size_t result = REAL(iconv)(cd, in, in_size, out, room);

        if (result != (size_t)-1)
            return result + substitutes;
        if (errno != EILSEQ || !in || !*in_size || !*room)
            return result;
        *(*out)++ = '?';
        --*room;
        do
            ++*in;
        while (--*in_size && (**in & 0xc0) == 0x80);
    }
}
