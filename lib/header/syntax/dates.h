/* Dates: RFC 5322 3.3 and 4.3, asctime() and ISO 8601. */
#ifndef MC_DATES_H
#define MC_DATES_H

#include "text.h"

/* Whether the text ends as in "Sat Feb  3 04:05:06 2001". Seconds and a zone are optional. */
bool mci_ends_in_ctime(mc_text text);

#endif
