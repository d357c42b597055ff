#include "input.h"

#include "common/diag.h"
#include "common/io.h"
#include "common/names.h"
#include "output/output.h"
#include "terminal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    FIRST_READ = 4096,
    PIPE_FULL = 65536, /* A read this large shows that a pipe is the bottleneck. */
};

/* Pages that are never touched cost nothing. */
static _Alignas(4096) char window[WINDOW_SIZE];

static size_t read_string(struct input *input, char *data, size_t size)
{
    const size_t count = input->string.size < size ? input->string.size : size;

    if (count == 0) {
        *data = '\n';
        input->ended = true;
        return 1;
    }
    memcpy(data, input->string.data, count);
    input->string = (mc_text){input->string.data + count, input->string.size - count};
    return count;
}

static size_t note_read(struct input *input, size_t count)
{
    static bool widened;

    input->ended = count == 0;
    if (input->offset >= 0)
        input->offset += (off_t)count;
    if (input->read_size < READ_MAX)
        input->read_size *= 4;
    if (count >= PIPE_FULL && !widened) {
        io_widen_pipe(input->fd);
        io_widen_pipe(STDOUT_FILENO);
        widened = true;
    }
    return count;
}

bool input_try_as_text_file(struct input *input)
{
    const ssize_t count = io_read(input->fd, input->data, input->read_size, 0);

    if (count <= 0 || memchr(input->data, '\0', (size_t)count))
        return false;
    input->is_regular_file = true;
    input->offset = 0;
    input->size = note_read(input, (size_t)count);
    return true;
}

static ssize_t read_descriptor(struct input *input, char *data, size_t size)
{
    if (input->reads_pastes)
        return terminal_read_paste(input->fd, data, size, input->is_conversation,
                                   &input->has_paused);
    if (input->terminal)
        return terminal_read(input->fd, data, size);
    return io_read(input->fd, data, size, input->offset);
}

size_t input_read(struct input *input, char *data, size_t size)
{
    if (input->ended)
        return 0;
    if (input->string.data)
        return read_string(input, data, size);
    if (!input->is_regular_file)
        output_flush();
    const ssize_t count = read_descriptor(input, data, size);

    input->failed = count < 0;
    if (input->failed)
        diag_error("%.1024s: %s", input->name, strerror(errno));
    return note_read(input, input->failed ? 0 : (size_t)count);
}

void input_drain(struct input *input)
{
    while (input_read(input, window, READ_MAX))
        continue;
}

void input_make_room(struct input *input)
{
    const size_t consumed = (size_t)(input->data - input->window);

    /* Moving costs no more than reading the consumed part did, and keeps the window in cache. */
    if (input->size <= consumed || consumed + input->size + READ_MAX > WINDOW_SIZE)
        input->data = memmove(input->window, input->data, input->size);
    assert((size_t)(input->data - input->window) + input->size + READ_MAX <= WINDOW_SIZE);
}

static bool more_bytes(struct input *input)
{
    input_make_room(input);
    const size_t count = input_read(input, input->data + input->size, input->read_size);

    input->size += count;
    return count > 0;
}

struct input input_start(const char *name, int fd, size_t read_size)
{
    return (struct input){.name = name,
                          .data = window,
                          .window = window,
                          .more = more_bytes,
                          .read_size = read_size ? read_size : FIRST_READ,
                          .fd = fd,
                          .offset = -1};
}

bool input_has_at(struct input *input, size_t offset, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (!input_has(input, offset + i + 1) || input->data[offset + i] != bytes[i])
            return false;
    return true;
}

size_t input_line_end(struct input *input, size_t offset, size_t limit)
{
    for (;;) {
        const char *const lf = memchr(input->data + offset, '\n', input->size - offset);

        if (lf)
            return (size_t)(lf - input->data) + 1;
        offset = input->size;
        if (offset > limit || !input_more(input))
            return offset;
    }
}

size_t input_blank_line_end(struct input *input, size_t start)
{
    size_t end = start;

    while (end < MC_FIELD_MAX && input_is_indented(input, end))
        end++;
    if (input_has_at(input, end, "\r", 1))
        end++;
    return end < MC_FIELD_MAX && input_has_at(input, end, "\n", 1) ? end + 1 : 0;
}

bool input_has_field_at(struct input *input, size_t start)
{
    enum { LINE_MAX_BYTES = 998 };
    const size_t limit = start + LINE_MAX_BYTES;
    size_t end = start;

    while (end < limit && input_has(input, end + 1) && is_name_character(input->data[end]))
        end++;
    if (end == start)
        return false;
    while (end < limit && input_is_indented(input, end))
        end++;
    return input_has(input, end + 1) && input->data[end] == ':';
}
