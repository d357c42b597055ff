/* bodyencode -t: a body that comes with no header. */
#ifndef CMD_BARE_BODY_H
#define CMD_BARE_BODY_H

#include "job.h"

/* `unmarked` is the encoding of input that has no byte-order mark. */
void encode_bare_body(struct job *job, struct input *input, enum mark unmarked);

#endif
