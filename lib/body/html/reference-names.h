/*
 * The names of character references that HTML 4 had. Their characters are those of the WHATWG HTML
 * Standard 13.5 (CC BY 4.0).
 */
#ifndef MC_REFERENCE_NAMES_H
#define MC_REFERENCE_NAMES_H

#include "text.h"

enum { REFERENCE_NAME_MAX = 15, OLD_NAME_MAX = 6 };

struct reference_name {
    char name[REFERENCE_NAME_MAX + 1];
    /* 0 for a later name that starts with an old one: "&parallel;" must not become "&para". */
    uint16_t character;
};

/* NULL if it is unknown. */
const struct reference_name *mci_reference_name(mc_text name);

/* Whether the name may lack its semicolon. */
bool mci_is_old_name(const struct reference_name *entry);

#endif
