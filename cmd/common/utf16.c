#include "utf16.h"

#include "utf8.h"

#include <string.h>

enum { HIGH = 0xd800, LOW = 0xdc00, END = 0xe000 }; /* of the surrogates */

void utf16_start(struct utf16 *utf16, bool big_endian)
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

size_t utf16_convert(struct utf16 *utf16, size_t count, bool last, char *out)
{
    const size_t size = utf16->held + count;
    size_t taken = 0, written = 0;

    while (taken < size) {
        const size_t left = size - taken;
        /* Half a unit counts as half a pair. */
        uint32_t c = left >= 2 ? unit_at(utf16, taken) : HIGH;
        const uint32_t next = left >= 4 ? unit_at(utf16, taken + 2) : 0;
        const bool is_high = c >= HIGH && c < LOW;

        if (is_high && left < 4 && !last)
            break;
        if (is_high && next >= LOW && next < END) {
            c = 0x10000 + ((c - HIGH) << 10) + (next - LOW);
            taken += 2;
        } else if (c >= HIGH && c < END) {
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
