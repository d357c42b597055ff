/* hdrencode's work on one input. */
#ifndef CMD_ENCODING_H
#define CMD_ENCODING_H

#include "modes.h"

struct encoding {
    struct reading reading;
    mc_encoder *encoder;
    const char *field;    /* of -f */
    const char *charsets; /* of -c, for messages */
    const char *from;     /* of --from, unless that is UTF-16 */
};

/* An input_job on a struct encoding. */
void encode_input(struct input *input, void *state);

#endif
