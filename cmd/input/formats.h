/* This module tells from an input's first bytes what it is, if it is not plain mail or text: UTF-16
 * or UTF-32, an archive or a mail store. */
#ifndef CMD_FORMATS_H
#define CMD_FORMATS_H

#include "input.h"

enum mark { MARK_NONE, MARK_UTF8, MARK_UTF16LE, MARK_UTF16BE, MARK_UTF32 };

enum mark find_mark(struct input *input);

/* The input's byte-order mark, or `unmarked` if it has none. */
enum mark find_mark_or(struct input *input, enum mark unmarked);

/* Whether the input is UTF-32, or has no mark and starts like ASCII in UTF-16 or UTF-32. */
bool is_unreadably_wide(struct input *input, enum mark mark);

#define WIDE_TEXT "this looks like UTF-32, or UTF-16 with no byte-order mark (iconv converts both)"

/* The form of UTF-16 that a charset's name stands for, or MARK_NONE. */
enum mark mark_named(const char *charset);

/* Drop the mark, if the input has it; from here on, UTF-16 arrives as UTF-8. */
void decode_input_as(struct input *input, enum mark encoding);

/* A phrase that names the archive or store that the input is, or NULL. */
const char *find_container(struct input *input);

/* Why the input cannot be read as lines, or NULL. Deals with its byte-order mark, or takes it to be
 * in the `unmarked` encoding. UTF-16 is an obstacle only `as_mail`. */
const char *find_obstacle(struct input *input, enum mark unmarked, bool as_mail);

/* Copy the rest of the input to the output. */
void copy_input(struct input *input);

/* Report an obstacle, and copy the input unless it is to be left out. */
void pass_obstacle(struct input *input, const char *obstacle, bool copy);

#endif
