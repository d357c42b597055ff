/* This module recognises what stands around the data that b64dec and qpdec are given: a data: URI
 * (RFC 2397), PEM (RFC 7468), the header of a part, or by mistake an encoded-word. */
#ifndef CMD_WRAPPERS_H
#define CMD_WRAPPERS_H

#include "common/diag.h"
#include "input/input.h"
#include "mimecodec.h"

/* Take "data:...;base64," from the start of the window, if it is there. */
bool skip_data_prefix(struct input *input);

bool starts_as_pem(struct input *input);

enum pem_place { PEM_OUTSIDE, PEM_AT_START, PEM_IN_DATA };
enum pem_line { PEM_DATA, PEM_WRAPPER, PEM_OTHER_TEXT };

/* What the line at the start of the window is. *place starts as PEM_OUTSIDE. */
enum pem_line pem_classify(struct input *input, enum pem_place *place);

enum start_kind {
    START_OF_DATA,
    START_OF_WORD,        /* an encoded-word, perhaps after a field's name */
    START_OF_HEADER,      /* a header with no sign of MIME */
    START_OF_MIME_HEADER, /* one with MIME-Version */
    START_OF_BASE64_PART, /* one whose Content-Transfer-Encoding is base64 */
    START_OF_OTHER_PART   /* one that names another encoding */
};

struct start {
    enum start_kind kind;
    size_t size; /* the size of a header, with its empty line and all that comes before it */
};

/* This consumes nothing, and reads no further than it must. It needs no parser to be linked in. */
RARELY_RUN struct start look_at_start(struct input *input);

#endif
