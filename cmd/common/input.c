#include "input.h"

#include "diag.h"
#include "io.h"
#include "output.h"
#include "utf8.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* ---- UTF-16 ---- */

enum { UTF16_ROOM = 256 * 1024 };

struct utf16 {
    bool met_invalid; /* Something became U+FFFD. */
    bool big_endian;
    size_t held; /* bytes of a character that was cut */
    char bytes[UTF16_ROOM + 4];
};

/* Where the next bytes go, up to UTF16_ROOM of them. */
static inline char *utf16_room(struct utf16 *utf16)
{
    return utf16->bytes + utf16->held;
}

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES_END = 0xe000 };

static void utf16_start(struct utf16 *utf16, bool big_endian)
{
    utf16->met_invalid = false;
    utf16->big_endian = big_endian;
    utf16->held = 0;
}

static uint32_t unit_at(const struct utf16 *utf16, size_t offset)
{
    const uint32_t first = (uint8_t)utf16->bytes[offset],
                   second = (uint8_t)utf16->bytes[offset + 1];

    return utf16->big_endian ? first << 8 | second : second << 8 | first;
}

/* Convert `count` new bytes, and return the size of their UTF-8: at most 3 bytes for every 2. */
static size_t utf16_convert(struct utf16 *utf16, size_t count, bool last, char *out)
{
    const size_t size = utf16->held + count;
    size_t taken = 0, written = 0;

    while (taken < size) {
        const size_t left = size - taken;
        /* Half a unit counts as half a pair. */
        uint32_t c = left >= 2 ? unit_at(utf16, taken) : HIGH_SURROGATE;
        const uint32_t next = left >= 4 ? unit_at(utf16, taken + 2) : 0;
        const bool is_high = c >= HIGH_SURROGATE && c < LOW_SURROGATE;

        if (is_high && left < 4 && !last)
            break;
        if (is_high && next >= LOW_SURROGATE && next < SURROGATES_END) {
            c = 0x10000 + ((c - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            taken += 2;
        } else if (c >= HIGH_SURROGATE && c < SURROGATES_END) {
            c = 0xfffd;
            utf16->met_invalid = true;
        }
        taken += left >= 2 ? 2 : 1;
        written += utf8_put(out + written, c);
    }
    utf16->held = size - taken;
    memmove(utf16->bytes, utf16->bytes + taken, utf16->held);
    return written;
}

/* ---- The window ---- */

enum {
    FIRST_READ = 4096,
    PIPE_FULL = 65536, /* A read this large shows that a pipe is the bottleneck. */
    TRAILER_SAMPLE = 32,
    PASTE_PAUSE = 50, /* A terminal may deliver a paste in pieces, this many milliseconds apart. */
};

/* Pages that are never touched cost nothing. */
static _Alignas(4096) char window[WINDOW_MAX + 4 * READ_MAX];
static struct utf16 utf16;
_Static_assert((size_t)UTF16_ROOM >= READ_MAX, "a first read may prove to be UTF-16");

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

struct input input_start(const char *name, int fd, size_t read_size)
{
    return (struct input){.name = name,
                          .data = window,
                          .read_size = read_size ? read_size : FIRST_READ,
                          .fd = fd,
                          .offset = -1};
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

/* Returns 0 at the end of the input. */
static size_t read_bytes(struct input *input, char *data, size_t size)
{
    if (input->ended)
        return 0;
    if (input->string.data)
        return read_string(input, data, size);
    if (!input->is_regular_file)
        output_flush();
    const ssize_t count = io_read(input->fd, data, size, input->offset);

    input->failed = count < 0;
    if (input->failed)
        diag_error("%.1024s: %s", input->name, strerror(errno));
    return note_read(input, input->failed ? 0 : (size_t)count);
}

void input_drain(struct input *input)
{
    while (read_bytes(input, window, READ_MAX))
        continue;
}

/* Move as much UTF-16 as makes whole characters to the window. Returns false if that is none. */
static bool add_utf16(struct input *input, size_t count, bool last)
{
    const size_t written = utf16_convert(&utf16, count, last, input->data + input->size);

    if (utf16.met_invalid)
        diag_once(TOPIC_ENCODING, EXIT_DONE, 0, "invalid UTF-16 became U+FFFD");
    input->size += written;
    return written > 0;
}

static bool read_utf16(struct input *input)
{
    for (;;) {
        const size_t count = read_bytes(input, utf16_room(&utf16), READ_MAX / 2);
        const bool written = add_utf16(input, count, count == 0);

        if (written || count == 0)
            return written;
    }
}

static bool read_more(struct input *input)
{
    const size_t consumed = (size_t)(input->data - window);

    /* Moving costs no more than reading the consumed part did, and keeps the window in cache. */
    if (input->size <= consumed || consumed + input->size + READ_MAX > sizeof window)
        input->data = memmove(window, input->data, input->size);
    if (input->is_utf16)
        return read_utf16(input);
    const size_t count = read_bytes(input, input->data + input->size, input->read_size);
    input->size += count;
    return count > 0;
}

/* Of the window's bytes from an offset on, keep only those that the count allows. */
static void keep_counted(struct input *input, size_t start)
{
    if (input->size - start > input->left)
        input->surplus = input->size - start - (size_t)input->left;
    input->size -= input->surplus;
    input->left -= input->size - start;
}

static bool is_property_list(const char *start, size_t size)
{
    return (size >= 5 && memcmp(start, "<?xml", 5) == 0) ||
           (size >= 6 && (memcmp(start, "<plist", 6) == 0 || memcmp(start, "bplist", 6) == 0));
}

/* A count is too small if the file has been edited, or its line ends have become CRLF. */
static void check_after_count(struct input *input)
{
    const size_t size = input->size;
    size_t next = size;

    input->has_met_count = true;
    input->size += input->surplus;
    while (input->size - size < TRAILER_SAMPLE && read_more(input))
        continue;
    while (next < input->size && next - size < TRAILER_SAMPLE / 2 &&
           (uint8_t)input->data[next] <= ' ')
        next++;
    if (next < input->size && !is_property_list(input->data + next, input->size - next))
        diag_once(TOPIC_EMLX, EXIT_DONE, 0,
                  "no property list follows the count of this .emlx, so the message may be cut "
                  "short; -m reads the whole file");
    input->size = size;
}

void input_end_after(struct input *input, uint64_t count)
{
    input->is_counted = true;
    input->left = count;
    keep_counted(input, 0);
}

bool input_more(struct input *input)
{
    const size_t size_before = input->size;

    if (!input->is_counted)
        return read_more(input);
    if (input->left == 0) {
        if (!input->has_met_count)
            check_after_count(input);
        return false;
    }
    if (read_more(input)) {
        keep_counted(input, size_before);
        return true;
    }
    if (!input->failed)
        diag_once(TOPIC_EMLX, EXIT_DONE, 0,
                  "this .emlx is cut short: it ends %ju bytes before its count does",
                  (uintmax_t)input->left);
    return false;
}

bool input_has_soon(struct input *input, size_t size)
{
    if (input->size < size && input->terminal && !io_has_input(input->fd, PASTE_PAUSE))
        return false;
    return input_has(input, size);
}

bool input_starts_with(struct input *input, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (!input_has(input, i + 1) || input->data[i] != bytes[i])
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

size_t input_empty_line_size(struct input *input)
{
    if (input_starts_with(input, "\n", 1))
        return 1;
    return input_starts_with(input, "\r\n", 2) ? 2 : 0;
}

void input_read_as_utf16(struct input *input, bool big_endian)
{
    const size_t count = input->size;

    input->is_utf16 = true;
    utf16_start(&utf16, big_endian);
    memcpy(utf16_room(&utf16), input->data, count);
    input->size = 0;
    add_utf16(input, count, false);
}
