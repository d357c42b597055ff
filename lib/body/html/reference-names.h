/* This module is the table of HTML's named characters, such as &eacute;. */
#ifndef MC_REFERENCE_NAMES_H
#define MC_REFERENCE_NAMES_H

#include <stdint.h>

/* The sizes count any semicolon. The old names are those that may lack it. */
enum { REFERENCE_NAME_COUNT = 2231, REFERENCE_NAME_MAX = 32, OLD_NAME_MAX = 6 };

struct reference_name {
    char name[REFERENCE_NAME_MAX + 1];
    uint32_t characters[2]; /* Most names stand for one, and the second is then 0. */
};

/* The order is that of strcmp(). An old name is there twice, with and without its semicolon. */
extern const struct reference_name mci_reference_names[REFERENCE_NAME_COUNT];

#endif
