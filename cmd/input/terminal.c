#include "terminal.h"

#include "common/diag.h"
#include "common/io.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

/* A terminal keeps this many bytes of a line before its end. Linux does not say so: fpathconf()
 * gives 255 there. Elsewhere the figure is that of macOS. */
#ifdef __linux__
enum { LONGEST_LINE = 4095 };
#else
enum { LONGEST_LINE = 1023 };
#endif

/* A terminal may deliver a paste in pieces, this many milliseconds apart. */
enum { PASTE_PAUSE = 50 };

/* This has been taken from the terminal, and is the next to be read. */
static struct {
    char bytes[LONGEST_LINE + 1];
    size_t size;
    bool ends_input;
} begun;

/* This terminal is guarded, and has not been read to its end; or it is -1. */
static int unfinished = -1;

static struct position {
    uint64_t lines;
    size_t column;
} position;

/* ---- Lines that may have been cut ---- */

/* After stty -icanon, a terminal holds no lines back, and so cuts none. */
static bool holds_lines(int fd, struct termios *settings)
{
    return tcgetattr(fd, settings) == 0 && (settings->c_lflag & ICANON);
}

static void watch_lengths(int fd, const char *data, size_t size)
{
    struct termios settings;

    for (size_t i = 0; i < size; i++) {
        if (data[i] == '\n')
            position = (struct position){position.lines + 1, 0};
        else if (++position.column == LONGEST_LINE && holds_lines(fd, &settings))
            diag_once(TOPIC_CUT_LINE, EXIT_DONE, position.lines + 1,
                      "the terminal may have cut this line at %d bytes; use a pipe or a file",
                      LONGEST_LINE);
    }
}

static size_t read_begun(char *data, size_t size)
{
    const size_t count = begun.size < size ? begun.size : size;

    memcpy(data, begun.bytes, count);
    begun.size -= count;
    memmove(begun.bytes, begun.bytes + count, begun.size);
    if (count == 0)
        begun.ends_input = false;
    return count;
}

ssize_t terminal_read(int fd, char *data, size_t size)
{
    const ssize_t count = begun.size || begun.ends_input ? (ssize_t)read_begun(data, size)
                                                         : io_read(fd, data, size, -1);

    if (count > 0) {
        watch_lengths(fd, data, (size_t)count);
    } else {
        position = (struct position){0, 0};
        unfinished = -1;
    }
    return count;
}

/* ---- Ending early ---- */

static void drain(void)
{
    char ignored[LONGEST_LINE + 1];

    while (unfinished >= 0 && !begun.ends_input &&
           io_read(unfinished, ignored, sizeof ignored, -1) > 0)
        continue;
}

void terminal_guard(int fd)
{
    static bool is_set;

    unfinished = fd;
    if (!is_set) {
        (void)signal(SIGPIPE, SIG_IGN);
        (void)atexit(drain);
    }
    is_set = true;
}

/* ---- Looking ahead ---- */

/* A terminal that is not the controlling one has no foreground. */
static bool is_in_background(int fd)
{
    const pid_t foreground = tcgetpgrp(fd);

    return foreground > 0 && foreground != getpgrp();
}

/* Ctrl-D may be pressed just as the settings change, and then comes as a byte. Linux makes that a
 * NUL if it has seen the key first. */
static void take_end_key(cc_t key)
{
    const char last = begun.bytes[begun.size - 1];

    if (last != (char)key && last != '\0')
        return;
    begun.size--;
    begun.ends_input = begun.size == 0 || begun.bytes[begun.size - 1] == '\n';
}

/* Only a terminal that holds no lines back shows one that is begun. Its bytes are taken before the
 * settings are put back, since macOS and OpenBSD would then echo them again. */
static void take_begun_line(int fd)
{
    struct termios usual;

    if (is_in_background(fd) || !holds_lines(fd, &usual))
        return;
    struct termios unbuffered = usual;

    unbuffered.c_lflag &= ~(tcflag_t)ICANON;
    unbuffered.c_cc[VMIN] = unbuffered.c_cc[VTIME] = 0;
    if (tcsetattr(fd, TCSANOW, &unbuffered) != 0)
        return;
    const ssize_t count = read(fd, begun.bytes, sizeof begun.bytes);

    (void)tcsetattr(fd, TCSANOW, &usual);
    if (count <= 0)
        return;
    begun.size = (size_t)count;
    take_end_key(usual.c_cc[VEOF]);
}

static bool has_more(int fd, bool looks_ahead)
{
    if (begun.size || begun.ends_input || io_has_input(fd, PASTE_PAUSE))
        return true;
    if (!looks_ahead)
        return false;
    /* No signal may end or stop the program while the settings are changed. */
    const sigset_t before = io_hold_signals();
    take_begun_line(fd);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return begun.size || begun.ends_input;
}

ssize_t terminal_read_paste(int fd, char *data, size_t size, bool is_answered, bool *has_paused)
{
    size_t total = 0;

    *has_paused = false;
    while (total < size && !*has_paused) {
        const ssize_t count = terminal_read(fd, data + total, size - total);

        if (count <= 0 && total == 0)
            return count;
        if (count <= 0) {
            /* Ctrl-D ends only one read, so it is kept for the next call. */
            begun.ends_input = count == 0;
            break;
        }
        total += (size_t)count;
        /* After two line ends, a line that is begun may show that they were one CRLF. */
        const bool looks_ahead = is_answered || (total > 1 && data[total - 2] == '\n');

        *has_paused = data[total - 1] == '\n' && !has_more(fd, looks_ahead);
    }
    return (ssize_t)total;
}
