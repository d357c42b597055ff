#include "utf16.h"

#include "common/diag.h"
#include "common/utf8.h"

#include <string.h>

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, SURROGATES_END = 0xe000 };

/* This describes the present input. */
static struct {
    bool big_endian;
    size_t held; /* The first bytes are those of a character that the last read has cut. */
    char bytes[READ_MAX + 4];
} utf16;

static uint32_t code_unit_at(size_t offset)
{
    const uint32_t first = (uint8_t)utf16.bytes[offset], second = (uint8_t)utf16.bytes[offset + 1];

    return utf16.big_endian ? first << 8 | second : second << 8 | first;
}

/* Add the whole characters among the held bytes and `count` new ones to the window. That takes at
 * most 3 bytes for every 2. */
static void convert(struct input *input, size_t count, bool last)
{
    const size_t size = utf16.held + count;
    char *const out = input->data + input->size;
    size_t taken = 0, written = 0;

    while (taken < size) {
        const size_t left = size - taken;
        /* Half a code unit counts as half a pair. */
        uint32_t c = left >= 2 ? code_unit_at(taken) : HIGH_SURROGATE;
        const uint32_t next = left >= 4 ? code_unit_at(taken + 2) : 0;
        const bool is_high = c >= HIGH_SURROGATE && c < LOW_SURROGATE;

        if (is_high && left < 4 && !last)
            break;
        if (is_high && next >= LOW_SURROGATE && next < SURROGATES_END) {
            c = 0x10000 + ((c - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            taken += 2;
        } else if (c >= HIGH_SURROGATE && c < SURROGATES_END) {
            c = 0xfffd;
            diag_once(TOPIC_ENCODING, EXIT_DONE, 0, "invalid UTF-16 became U+FFFD");
        }
        taken += left >= 2 ? 2 : 1;
        written += utf8_put(out + written, c);
    }
    input->size += written;
    utf16.held = size - taken;
    memmove(utf16.bytes, utf16.bytes + taken, utf16.held);
}

static bool more_utf16(struct input *input)
{
    const size_t size_before = input->size;
    size_t count;

    input_make_room(input);
    do {
        count = input_read(input, utf16.bytes + utf16.held, READ_MAX / 2);
        convert(input, count, count == 0);
    } while (count && input->size == size_before);
    return input->size > size_before;
}

void read_as_utf16(struct input *input, bool big_endian)
{
    const size_t count = input->size;

    utf16.big_endian = big_endian;
    utf16.held = 0;
    memcpy(utf16.bytes, input->data, count);
    input->size = 0;
    input->more = more_utf16;
    convert(input, count, false);
}
