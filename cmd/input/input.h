/* This module reads one input at a time into a window, which slides on as bytes are consumed. */
#ifndef CMD_INPUT_H
#define CMD_INPUT_H

#include "mimecodec.h"

#include <assert.h>
#include <sys/types.h>

enum {
    READ_MAX = 256 * 1024,                /* the most that one input_more() adds */
    WINDOW_MAX = 2 * MC_FIELD_MAX + 8192, /* the most that may wait unconsumed */
    WINDOW_SIZE = WINDOW_MAX + 4 * READ_MAX
};

struct input;

/* Add bytes to the window. Returns false at the end, or after an error that has been reported. */
typedef bool input_filler(struct input *input);

struct input {
    const char *name;
    char *data; /* what is read and not consumed; input_more() may move it */
    size_t size;
    input_filler *more; /* A module that converts or cuts the input puts its own here. */
    size_t read_size;   /* It grows to READ_MAX, so that a short header costs a short read. */
    bool failed;
    bool terminal;
    bool reads_pastes;    /* Each read of the terminal takes a whole paste. */
    bool has_paused;      /* The last such read found no more input waiting. */
    bool is_conversation; /* The output is a terminal too, so each paste gets its answer. */
    bool is_regular_file; /* A read of anything else may block. */
    bool in_folder, in_maildir;
    bool is_emlx;
    uint64_t lines_before; /* the lines that were taken off its start, which no parser counts */
    int fd;
    mc_text string; /* If its data is not NULL, this is read in place of `fd`. */
    char *window;   /* WINDOW_SIZE bytes, in which `data` lies */
    /* Private: */
    off_t offset; /* This is negative if the descriptor's own position is used. */
    bool ended;
};

/* Start afresh in the one window that all inputs share. A read size of 0 means a small one. */
struct input input_start(const char *name, int fd, size_t read_size);

/* Make the first read at offset 0, and keep it if it shows a file of text. If not, nothing has been
 * taken or said: a pipe refuses such a read, and a directory refuses it or has NULs in its
 * entries. */
bool input_try_as_text_file(struct input *input);

/* Read to the end, and keep nothing. */
void input_drain(struct input *input);

/* These are for an input_filler. The first makes room for READ_MAX bytes after the window. The
 * second reads bytes as they come, and returns 0 at the end. */
void input_make_room(struct input *input);
size_t input_read(struct input *input, char *data, size_t size);

static inline bool input_more(struct input *input)
{
    return input->more(input);
}

/* Read until the window holds `size` bytes. Returns false if the input ends first. */
static inline bool input_has(struct input *input, size_t size)
{
    while (input->size < size)
        if (!input_more(input))
            return false;
    return true;
}

/* Whether a blank stands at an offset. */
static inline bool input_is_indented(struct input *input, size_t offset)
{
    return input_has(input, offset + 1) &&
           (input->data[offset] == ' ' || input->data[offset] == '\t');
}

/* These read no further than the first byte that differs. */
bool input_has_at(struct input *input, size_t offset, const char *bytes, size_t size);

static inline bool input_starts_with(struct input *input, const char *bytes, size_t size)
{
    return input_has_at(input, 0, bytes, size);
}

static inline void input_consume(struct input *input, size_t size)
{
    assert(size <= input->size);
    input->data += size;
    input->size -= size;
}

/* The text lasts until more is read. */
static inline mc_text input_take(struct input *input, size_t size)
{
    input_consume(input, size);
    return (mc_text){input->data - size, size};
}

/* The offset past the next LF; else the window's size, at the end or once that passes `limit`. */
size_t input_line_end(struct input *input, size_t offset, size_t limit);

/* The offset past a line that is empty or has only blanks. It is 0 if another line starts there, or
 * if that would be over MC_FIELD_MAX. */
size_t input_blank_line_end(struct input *input, size_t start);

/* Whether a field's name and its colon stand at an offset. */
bool input_has_field_at(struct input *input, size_t start);

#endif
