/* This module is the one way in for the commands that read mail. It takes off what stands around
 * the mail: a byte-order mark, Apple Mail's .emlx, blank lines and an indent. Then it says whether
 * the input is text, a message or a mailbox. */
#ifndef CMD_UNWRAP_H
#define CMD_UNWRAP_H

#include "formats.h"

/* What the user has said that the input is. */
enum mode { MODE_AUTO, MODE_MESSAGE, MODE_MBOX, MODE_TEXT, MODE_LINES };

enum purpose {
    FOR_VALUES,   /* Nothing is copied, so what cannot be read is left out. */
    FOR_DISPLAY,  /* The output is for a person, and is not to be mail again. */
    FOR_DECODING, /* The output is mail that may be stored. */
    FOR_ENCODING  /* The output is mail that may be sent. */
};

/* What a command takes. */
struct intake {
    enum mode mode;
    enum purpose purpose;
    bool takes_text;        /* With no mode, input that does not start as mail is text. */
    bool takes_one_message; /* With no mode, no input is a mailbox. */
    enum mark unmarked;     /* the encoding of input that has no byte-order mark */
};

static inline bool copies_input(const struct intake *intake)
{
    return intake->purpose != FOR_VALUES;
}

/* Call this first, once for each input. Returns false if the input cannot be read. That has then
 * been reported, and the input copied if need be. */
bool unwrap_file(struct input *input, const struct intake *intake);

enum input_kind { INPUT_TEXT, INPUT_MESSAGE, INPUT_MAILBOX };

/* Call this next. At a terminal, it may be called afresh for each thing that is pasted. */
enum input_kind unwrap_mail(struct input *input, const struct intake *intake);

#endif
