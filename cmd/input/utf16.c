#include "utf16.h"

#include "common/diag.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#define REPLACEMENT "\xef\xbf\xbd"

/* This describes the present input. */
static struct {
    bool is_open;
    iconv_t iconv;
    size_t held; /* The first bytes are those of a character that the last read has cut. */
    char bytes[READ_MAX + 4];
} utf16;

/* Add the whole characters among the held bytes and `count` new ones to the window. That takes at
 * most 3 bytes for every 2. */
static void convert(struct input *input, size_t count, bool last)
{
    char *in = utf16.bytes, *out = input->data + input->size;
    size_t left = utf16.held + count, room = 3 * (left / 2 + 1);

    while (left && iconv(utf16.iconv, &in, &left, &out, &room) == (size_t)-1 &&
           (errno != EINVAL || last)) {
        const size_t skipped = left < 2 ? left : 2;

        diag_once(TOPIC_ENCODING, EXIT_DONE, 0, "invalid UTF-16 became U+FFFD");
        memcpy(out, REPLACEMENT, sizeof REPLACEMENT - 1);
        out += sizeof REPLACEMENT - 1;
        room -= sizeof REPLACEMENT - 1;
        in += skipped;
        left -= skipped;
    }
    input->size = (size_t)(out - input->data);
    utf16.held = left;
    memmove(utf16.bytes, in, left);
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

    if (utf16.is_open)
        iconv_close(utf16.iconv);
    utf16.iconv = iconv_open("UTF-8", big_endian ? "UTF-16BE" : "UTF-16LE");
    if (utf16.iconv == (iconv_t)-1)
        diag_fatal("cannot convert UTF-16: %s", strerror(errno));
    utf16.is_open = true;
    utf16.held = 0;
    memcpy(utf16.bytes, input->data, count);
    input->size = 0;
    input->more = more_utf16;
    convert(input, count, false);
}
