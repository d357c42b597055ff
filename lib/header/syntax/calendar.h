/* The Gregorian calendar, with its English names. */
#ifndef MC_CALENDAR_H
#define MC_CALENDAR_H

#include "text.h"

/* A name may be cut to three letters or more. Months count from 1; 0 is none. */
int mci_month_named(mc_text word);
bool mci_is_weekday(mc_text word);

struct day {
    int year, month, day;
};

bool mci_day_exists(struct day day);

/* For a few days, forward or back. */
struct day mci_add_days(struct day day, int count);

#endif
