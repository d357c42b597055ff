/* Windows saves text as UTF-16. This module converts such an input to UTF-8 as it is read. */
#ifndef CMD_UTF16_H
#define CMD_UTF16_H

#include "input.h"

/* From here on, UTF-16 arrives in the window as UTF-8. */
void read_as_utf16(struct input *input, bool big_endian);

#endif
