/* This module is hdrencode's use of the library. It encodes each field or line of an input, and
 * copies with an error those that cannot be encoded. */
#ifndef CMD_ENCODING_H
#define CMD_ENCODING_H

#include "modes.h"

struct encoding {
    struct reading reading;
    struct units units;
    mc_encoder *encoder;
    const char *field;    /* the value of -f */
    const char *charsets; /* the value of -c, for diagnostics */
    const char *from;     /* the value of --from, unless that is UTF-16 */
};

/* This is an input_handler, and its state is a struct encoding. */
void encode_input(struct input *input, void *state);

#endif
