/* Input that Windows saved as UTF-16. */
#ifndef CMD_UTF16_H
#define CMD_UTF16_H

#include <stdbool.h>
#include <stddef.h>

struct utf16_result {
    size_t taken, written;
    bool invalid; /* something became U+FFFD */
};

/* Write UTF-8: at most 3 bytes for every 2. Unless `last`, a cut character is not taken. */
struct utf16_result utf16_convert(const char *in, size_t size, bool big_endian, bool last,
                                  char *out);

#endif
