/* The names under which a part may be saved. */
#ifndef CMD_SAVED_NAME_H
#define CMD_SAVED_NAME_H

#include "part-name.h"

enum { SAVED_NAME_MAX = 255 };

/* "a.pdf" for number 0, and then "a-1.pdf" and so on. */
void make_saved_name(char name[SAVED_NAME_MAX + 1], struct part_name wanted, uint64_t number);

/* Whether an extension, such as ".pdf", is short, in ASCII, and has no blank. */
bool is_plain_extension(const char *extension);

/* The last number that a name like this one was given, for the caller to raise. */
uint64_t *last_number_for(struct part_name wanted);

#endif
