/* This module says what a part is called in a list, in a pattern and on disk. A saved file's name
 * is made safe to use, and gains a number if it is taken. */
#ifndef CMD_PART_NAMES_H
#define CMD_PART_NAMES_H

#include "mimecodec.h"

/* A part's name is its file name, or else "part-2.1", or with `is_typed` "part-2.1.pdf". */
struct part_name {
    const char *text;
    const char *extension; /* the end of the text, from its dot; perhaps empty */
};

/* Whether the label of a part's encoding names uuencode, which is not decoded. */
bool is_uuencoding(const char *label);

/* A uuencoded part gains ".uue". The name lasts until the next call. */
struct part_name name_part(const mc_part *part, bool is_typed);

/* Make "part-2.1.pdf" for "pdf", or "part-2.1" for NULL. The next name overwrites it. */
struct part_name name_by_number(const mc_part *part, const char *extension);

/* A tab in a name would split the column that it is printed in. */
void replace_tabs(char *name);

/* A part's file name does not last, so this copy of a part has its own. It starts as zeros. */
struct kept_part {
    mc_part part;
    char *file_name;
};

void keep_part(struct kept_part *kept, const mc_part *part);

enum { SAVED_NAME_MAX = 255 };

/* Make "a.pdf" for number 0, and then "a-1.pdf" and so on. */
void make_saved_name(char name[SAVED_NAME_MAX + 1], struct part_name wanted, uint64_t number);

/* Whether an extension, such as ".pdf", is short, in ASCII, and has no blank. */
bool is_plain_extension(const char *extension);

/* The last number that a name like this one was given, for the caller to raise. */
uint64_t *last_number_for(struct part_name wanted);

#endif
