/* This module knows the names of time zones that have one meaning in mail. */
#ifndef MC_ZONES_H
#define MC_ZONES_H

#include "text.h"

/* The words after a time, as far as they have been read. This starts as zeros. */
struct zone_name {
    bool is_known;
    int minutes; /* east of UTC */
    size_t words;
    /* Private: */
    const struct zone *region; /* It counts only if "Standard" or "Daylight" comes next. */
    bool is_after_us;
};

void mci_zone_name_add(struct zone_name *name, mc_text word);

#endif
