/* The date on a mailbox's From line. */
#ifndef MC_CTIME_H
#define MC_CTIME_H

#include "text.h"

/* Whether the text ends as in "Sat Feb  3 04:05:06 2001". Seconds and a zone are optional. */
bool mci_ends_in_ctime(mc_text text);

#endif
