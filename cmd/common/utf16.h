/* Input that Windows saved as UTF-16. */
#ifndef CMD_UTF16_H
#define CMD_UTF16_H

#include <stdbool.h>
#include <stddef.h>

enum { UTF16_ROOM = 256 * 1024 };

struct utf16 {
    bool met_invalid; /* something became U+FFFD */
    /* Private: */
    bool big_endian;
    size_t held; /* bytes of a character that was cut */
    char bytes[UTF16_ROOM + 4];
};

void utf16_start(struct utf16 *utf16, bool big_endian);

/* Where the next bytes go, up to UTF16_ROOM of them. */
static inline char *utf16_room(struct utf16 *utf16)
{
    return utf16->bytes + utf16->held;
}

/* Take that many, and return the size of their UTF-8: at most 3 bytes for every 2. */
size_t utf16_convert(struct utf16 *utf16, size_t count, bool last, char *out);

#endif
