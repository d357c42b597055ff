/* bodyencode -t and --type read a body that has no header. This module checks the type that the
 * user gave, and tells the parser to treat all of the input as a body of that type. */
#ifndef CMD_BARE_BODY_H
#define CMD_BARE_BODY_H

#include "input/formats.h"
#include "job.h"

struct bare_body {
    struct job *job;
    enum mark unmarked; /* the encoding of text that has no byte-order mark */
    /* Private: */
    const char *type;
    bool is_text, has_charset, says_utf8;
};

/* Take the user's Content-Type value, or NULL for text/plain. An unfit one is bad usage. */
void bare_body_set_type(struct bare_body *body, const char *type);

/* This is an input_handler, and its state is a struct bare_body. */
void encode_bare_body(struct input *input, void *state);

#endif
