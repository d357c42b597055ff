#include "output.h"

#include "common/diag.h"
#include "common/io.h"
#include "common/utf8.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

/* ---- The buffer ---- */

#ifndef PIPE_BUF
#define PIPE_BUF _POSIX_PIPE_BUF
#endif

struct output_buffer output_buffer;
static struct output_buffer *const b = &output_buffer;
static bool in_bulk;

void output_block(const void *data, size_t size)
{
    if (io_write(STDOUT_FILENO, data, size))
        return;
    /* SIGPIPE was ignored, or it would have ended the program just as quietly. */
    if (errno == EPIPE)
        exit(EXIT_TROUBLE);
    diag_fatal("cannot write: %s", strerror(errno));
}

static const struct stat *target(void)
{
    static struct stat status;
    static bool asked;

    if (!asked && fstat(STDOUT_FILENO, &status) != 0)
        status.st_mode = 0;
    asked = true;
    return &status;
}

void output_in_bulk(void)
{
    in_bulk = true;
}

static bool shares_pipe(void)
{
    return !in_bulk && S_ISFIFO(target()->st_mode);
}

bool output_is_regular_file(void)
{
    return S_ISREG(target()->st_mode);
}

bool output_is_terminal(void)
{
    return S_ISCHR(target()->st_mode) && isatty(STDOUT_FILENO);
}

bool output_is_file(const struct stat *file, bool even_if_empty)
{
    return output_is_regular_file() && file->st_dev == target()->st_dev &&
           file->st_ino == target()->st_ino && (even_if_empty || file->st_size > 0 || b->used > 0);
}

static size_t whole_lines(const char *data, size_t size)
{
    /* A line of JSON may be long, and not every system has memrchr(). */
    while (size >= 256 && !memchr(data + size - 256, '\n', 256))
        size -= 256;
    while (size && data[size - 1] != '\n')
        size--;
    return size;
}

static void write_lines(const char *data, size_t size)
{
    while (size > PIPE_BUF && shares_pipe()) {
        size_t part = whole_lines(data, PIPE_BUF);

        if (part == 0) {
            const char *const lf = memchr(data, '\n', size);
            part = lf ? (size_t)(lf - data) + 1 : size;
        }
        output_block(data, part);
        data += part;
        size -= part;
    }
    output_block(data, size);
}

static void flush_first(size_t size)
{
    write_lines(b->data, size);
    b->used -= size;
    memmove(b->data, b->data + size, b->used);
}

void output_flush(void)
{
    flush_first(b->used);
}

void output_large_text(mc_text text)
{
    if (text.size >= sizeof b->data / 2 && !shares_pipe()) {
        output_flush();
        output_block(text.data, text.size);
        return;
    }
    for (;;) {
        const size_t part =
            text.size < sizeof b->data - b->used ? text.size : sizeof b->data - b->used;

        memcpy(b->data + b->used, text.data, part);
        b->used += part;
        if (part == text.size)
            return;
        text = (mc_text){text.data + part, text.size - part};

        const size_t ready = in_bulk ? b->used : whole_lines(b->data, b->used);
        flush_first(ready ? ready : b->used);
    }
}

void output_number(uint64_t number)
{
    char digits[20];
    size_t start = sizeof digits;

    do
        digits[--start] = (char)('0' + number % 10);
    while (number /= 10);
    output_text((mc_text){digits + start, sizeof digits - start});
}

int output_finish(void)
{
    output_flush();
    /* Some file systems report a failed write only now. */
    if (close(STDOUT_FILENO) != 0 && errno != EINTR)
        diag_error("cannot write: %s", strerror(errno));
    return (int)diag_status();
}

/* ---- Prefixes and columns ---- */

void print_defused(const char *name)
{
    for (size_t left = strlen(name); left;) {
        size_t safe = 0, size;
        uint32_t c;

        while (safe < left && (size = utf8_character(name + safe, left - safe, &c)) &&
               !is_control(c))
            safe += size;
        output_text(safe ? (mc_text){name, safe} : mc_string("?"));
        name += safe ? safe : 1;
        left -= safe ? safe : 1;
    }
}

void print_prefix(struct prefix prefix, const char *file, uint64_t message)
{
    if (prefix.file) {
        print_defused(file);
        output_string("\t");
    }
    if (prefix.number) {
        output_number(message);
        output_string("\t");
    }
}

void print_column(mc_text text)
{
    for (const char *tab; (tab = memchr(text.data, '\t', text.size));) {
        output_text((mc_text){text.data, (size_t)(tab - text.data)});
        output_string(" ");
        text = (mc_text){tab + 1, text.size - (size_t)(tab - text.data) - 1};
    }
    output_text(text);
}
