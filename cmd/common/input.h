/* The files that a command reads, one at a time, through a window that slides over each. */
#ifndef CMD_INPUT_H
#define CMD_INPUT_H

#include "mimecodec.h"

#include <sys/types.h>

enum {
    READ_MAX = 256 * 1024,               /* the most that one input_more() adds */
    WINDOW_MAX = 2 * MC_FIELD_MAX + 8192 /* the most that may be left unconsumed before one */
};

/* What the first bytes say about the text. */
enum mark { MARK_NONE, MARK_UTF8, MARK_UTF16LE, MARK_UTF16BE, MARK_UTF32 };

struct input {
    const char *name;
    char *data; /* what is read and not consumed; input_more() may move it */
    size_t size;
    size_t read_size; /* grows to READ_MAX, so that a short header costs a short read */
    bool failed;
    /* Private: */
    int fd;
    off_t offset; /* negative for a stream, whose reads may block */
    bool ended;
    bool terminal;
    mc_text string;
    enum mark encoding;
    size_t undecoded;
};

struct sources {
    char **files; /* ends with NULL; none means standard input */
    const char *string;
    bool suggest_string; /* for a missing file whose name looks like a header */
};

typedef void input_job(struct input *input, void *state);

/* Run the job on each source that can be opened. */
void input_each(const struct sources *sources, input_job *job, void *state);

/* Read more. False at the end, or after an error that has been reported. */
bool input_more(struct input *input);

/* Whether the window holds `size` bytes, once as much as that takes is read. */
static inline bool input_has(struct input *input, size_t size)
{
    while (input->size < size)
        if (!input_more(input))
            return false;
    return true;
}

/* The same, but at a terminal it gives up when no input is waiting. */
bool input_has_soon(struct input *input, size_t size);

/* Reads no further than the bytes match. */
bool input_starts_with(struct input *input, const char *bytes, size_t size);

static inline void input_consume(struct input *input, size_t size)
{
    input->data += size;
    input->size -= size;
}

enum mark input_find_mark(struct input *input);

/* Whether the input is UTF-32, or has no mark and starts like ASCII in UTF-16 or UTF-32. */
bool input_is_unreadably_wide(struct input *input, enum mark mark);

#define WIDE_TEXT "this looks like UTF-32, or UTF-16 with no byte-order mark (iconv converts both)"

/* Drop the mark, if the input has it; from here on, UTF-16 arrives as UTF-8. */
void input_decode_as(struct input *input, enum mark encoding);

#endif
