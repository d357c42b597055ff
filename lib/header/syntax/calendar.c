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

    for (int i = 0; names[i]; i++)
        if (((names[i][0] ^ start[0]) | (names[i][1] ^ start[1]) | (names[i][2] ^ start[2])) == 0)
            return word.size == 3 || (word.size <= strlen(names[i]) &&
                                      is_named(word, (mc_text){names[i], word.size}))
                       ? i + 1
                       : 0;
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

    return lengths[day.month - 1] + (day.month == 2 && leap);
}

bool mci_day_exists(struct day day)
{
    return day.month >= 1 && day.month <= 12 && day.day >= 1 && day.day <= month_length(day);
}

struct day mci_add_days(struct day day, int count)
{
    day.day += count;
    if (day.day < 1) {
        day.year -= day.month == 1;
        day.month = (day.month + 10) % 12 + 1;
        day.day += month_length(day);
    } else if (day.day > month_length(day)) {
        day.day -= month_length(day);
        day.year += day.month == 12;
        day.month = day.month % 12 + 1;
    }
    return day;
}
