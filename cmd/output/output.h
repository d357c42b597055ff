/* This module buffers standard output, and prints the prefixes of -H and -N. A failed write ends
 * the program, so callers check nothing. */
#ifndef CMD_OUTPUT_H
#define CMD_OUTPUT_H

#include "mimecodec.h"

#include <string.h>
#include <sys/stat.h>

/* This is private, and stands here only so that output_text() can be inlined. */
extern struct output_buffer {
    size_t used;
    char data[65536];
} output_buffer;

void output_large_text(mc_text text);

/* Add text to the buffer. A pipe gets whole lines of PIPE_BUF bytes or fewer where that is
 * possible, since the system keeps those apart from the lines of other writers. */
static inline void output_text(mc_text text)
{
    struct output_buffer *const b = &output_buffer;

    if (text.size >= sizeof b->data / 2 || text.size > sizeof b->data - b->used) {
        output_large_text(text);
        return;
    }
    char *const end = b->data + b->used;

    b->used += text.size;
    memcpy(end, text.data, text.size);
}

void output_number(uint64_t number);
void output_flush(void);

/* Inlining lets the compiler measure a literal. */
static inline __attribute__((always_inline)) void output_string(const char *string)
{
    output_text((mc_text){string, strlen(string)});
}

/* From now on, do not keep lines whole: it costs a write for every few of them. */
void output_in_bulk(void);

/* Write at once, past the buffer, and in one piece if the system allows. */
void output_block(const void *data, size_t size);

bool output_is_regular_file(void);
bool output_is_terminal(void);

/* Whether this is the very file that is written. */
bool output_is_file(const struct stat *file, bool even_if_empty);

/* Flush and close, and give the program's exit status. */
int output_finish(void);

/* Print a name that may be any bytes, with ? for each that is not safe to show. */
void print_defused(const char *name);

/* What -H and -N put at the start of each line. */
struct prefix {
    bool file, number;
};

void print_prefix(struct prefix prefix, const char *file, uint64_t message);

/* Print a column of a line, with a space for each tab. */
void print_column(mc_text text);

#endif
