/* This module reads dates: those of RFC 5322 3.3 and 4.3, asctime() and ISO 8601 in a field, and
 * that of ctime() on a mailbox's From line. */
#ifndef MC_DATES_H
#define MC_DATES_H

#include "buffer.h"
#include "text.h"

/* Whether the text ends as in "Sat Feb  3 04:05:06 2001". Seconds and a zone are optional. */
bool mci_ends_in_ctime(mc_text text);

enum date_reading { NO_DATE, DATE_IS_READ, DATE_IN_UNKNOWN_ZONE };

/* Add the date of an unfolded value as "2001-02-03T04:05:06Z". A missing or unknown zone counts as
 * UTC. */
enum date_reading mci_add_utc_date(mc_text value, struct buffer *out);

#endif
