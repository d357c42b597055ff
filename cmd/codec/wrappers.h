/* This module recognises what stands around the data that b64dec and qpdec are given: a data: URI
 * (RFC 2397), PEM (RFC 7468), or by mistake a whole message or an encoded-word. */
#ifndef CMD_WRAPPERS_H
#define CMD_WRAPPERS_H

#include "input/input.h"
#include "mimecodec.h"

/* Take "data:...;base64," from the start of the window, if it is there. */
bool skip_data_prefix(struct input *input);

bool starts_as_pem(struct input *input);

enum pem_place { PEM_OUTSIDE, PEM_AT_START, PEM_IN_DATA };
enum pem_line { PEM_DATA, PEM_WRAPPER, PEM_OTHER_TEXT };

/* What the line at the start of the window is. *place starts as PEM_OUTSIDE. */
enum pem_line pem_classify(struct input *input, enum pem_place *place);

/* These two tests look only at how the input starts, so that no parser need be linked in. */
enum watch_place { AT_LINE_START, IN_NAME, BEFORE_COLON, IN_VALUE };

/* This starts as zeros. */
struct message_watch {
    bool settled, found;
    /* Private: */
    enum watch_place place;
    bool past_first_line, has_field;
    size_t line_size, name_size;
    char name[sizeof "Content-Transfer-Encoding"]; /* A longer name is cut. */
    bool may_be_from_line;
};

/* How much has come of "Name: =?charset?q?text?=", in which the name is optional. */
enum word_place {
    WORD_AT_START,
    WORD_IN_NAME,
    WORD_AFTER_NAME,
    WORD_AFTER_EQUALS,
    WORD_IN_CHARSET,
    WORD_AT_ENCODING,
    WORD_AFTER_ENCODING,
    WORD_IN_TEXT,
    WORD_AFTER_TEXT,
    WORD_FOUND,
    WORD_ABSENT
};

/* This starts as zeros. */
struct word_watch {
    enum word_place place;
    size_t name_size;
};

/* Each of these looks at the input's next piece. */
void watch_for_message(struct message_watch *watch, mc_text piece);
void watch_for_word(struct word_watch *watch, mc_text piece);

#endif
