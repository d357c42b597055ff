#include "header/syntax/calendar.h"

static const char *const months[] = {"january",  "february", "march",  "april",     "may",
                                     "june",     "july",     "august", "september", "october",
                                     "november", "december", NULL};
static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                   "friday", "saturday", "sunday",    NULL};

/* The place, from 1, of the name that starts with this word of three letters or more; or 0. */
static int place_in(const char *const *names, mc_text word)
{
    if (word.size < 3)
        return 0;
    const char start[3] = {to_lower(word.data[0]), to_lower(word.data[1]), to_lower(word.data[2])};

    for (int i = 0; names[i]; i++) {
        if (memcmp(names[i], start, sizeof start) != 0)
            continue;
        return word.size == sizeof start || starts_with_name(mc_string(names[i]), word) ? i + 1 : 0;
    }
    return 0;
}

int mci_month_named(mc_text word)
{
    return place_in(months, word);
}

bool mci_is_weekday(mc_text word)
{
    return place_in(days, word) != 0;
}

static int month_length(struct day day)
{
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = day.year % 4 == 0 && (day.year % 100 != 0 || day.year % 400 == 0);

    return day.month == 2 && leap ? 29 : lengths[day.month - 1];
}

bool mci_day_exists(struct day day)
{
    return day.month >= 1 && day.month <= 12 && day.day >= 1 && day.day <= month_length(day);
}

struct day mci_add_days(struct day day, int count)
{
    day.day += count;
    if (day.day < 1) {
        day.month--;
        if (day.month < 1) {
            day.month = 12;
            day.year--;
        }
        day.day += month_length(day);
    } else if (day.day > month_length(day)) {
        day.day -= month_length(day);
        day.month++;
        if (day.month > 12) {
            day.month = 1;
            day.year++;
        }
    }
    return day;
}
