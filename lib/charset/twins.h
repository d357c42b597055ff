/* The pairs of code points that vendors' tables give to one character of a CJK charset. */
#ifndef MC_TWINS_H
#define MC_TWINS_H

#include "charset/labels.h"

/* The other code point for a character of this charset, or 0. */
uint32_t mci_twin(enum charset_form form, uint32_t c);

#endif
