/* What the first bytes of an input say about how its text is encoded. */
#ifndef CMD_MARKS_H
#define CMD_MARKS_H

#include "input.h"

enum mark { MARK_NONE, MARK_UTF8, MARK_UTF16LE, MARK_UTF16BE, MARK_UTF32 };

enum mark find_mark(struct input *input);

/* The same, with the encoding that the user has named for input that has no mark. */
enum mark find_mark_or(struct input *input, enum mark unmarked);

/* Whether the input is UTF-32, or has no mark and starts like ASCII in UTF-16 or UTF-32. */
bool is_unreadably_wide(struct input *input, enum mark mark);

#define WIDE_TEXT "this looks like UTF-32, or UTF-16 with no byte-order mark (iconv converts both)"

/* The form of UTF-16 that a charset's name stands for, or MARK_NONE. */
enum mark mark_named(const char *charset);

/* Drop the mark, if the input has it; from here on, UTF-16 arrives as UTF-8. */
void decode_input_as(struct input *input, enum mark encoding);

#endif
