#include "utf16.h"

#include <stdint.h>

static uint32_t unit_at(const char *in, bool big_endian)
{
    return (uint32_t)(uint8_t)in[!big_endian] << 8 | (uint8_t)in[big_endian];
}

static size_t put_utf8(char *out, uint32_t c)
{
    static const uint8_t leads[] = {0, 0, 0xc0, 0xe0, 0xf0};
    const size_t size = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;

    for (size_t i = size - 1; i; i--, c >>= 6)
        out[i] = (char)(0x80 | (c & 0x3f));
    out[0] = (char)(leads[size] | c);
    return size;
}

struct utf16_result utf16_convert(const char *in, size_t size, bool big_endian, bool last,
                                  char *out)
{
    enum { HIGH = 0xd800, LOW = 0xdc00, END = 0xe000 }; /* of the surrogates */
    struct utf16_result done = {0};

    while (done.taken < size) {
        const size_t left = size - done.taken;
        uint32_t c = left >= 2 ? unit_at(in + done.taken, big_endian) : HIGH;
        const uint32_t next = left >= 4 ? unit_at(in + done.taken + 2, big_endian) : 0;
        const bool high = c >= HIGH && c < LOW;

        if (high && left < 4 && !last)
            break;
        if (high && next >= LOW && next < END) {
            c = 0x10000 + ((c - HIGH) << 10) + (next - LOW);
            done.taken += 2;
        } else if (c >= HIGH && c < END) {
            c = 0xfffd;
            done.invalid = true;
        }
        done.taken += left >= 2 ? 2 : 1;
        done.written += put_utf8(out + done.written, c);
    }
    return done;
}
