#include "header/syntax/dates.h"

#include "header/syntax/lexer.h"
#include "header/syntax/zones.h"

#include <time.h>

/* ---- The English names of months and days ---- */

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

/* A name may be cut to three letters or more. Months count from 1; 0 is none. */
static int month_named(mc_text word)
{
    return place_in(months, word);
}

static bool is_weekday(mc_text word)
{
    return place_in(days, word) != 0;
}

/* ---- The date on a mailbox's From line ---- */

/* In a shape, 9 stands for any digit, _ for a digit or a space, and ? for any byte. */
static inline bool fits(char c, char shape)
{
    if (shape == '9')
        return is_digit(c);
    if (shape == '_')
        return is_digit(c) || c == ' ';
    return shape == '?' || c == shape;
}

static inline bool has_shape(mc_text word, const char *shape)
{
    const size_t size = strlen(shape);

    if (word.size != size)
        return false;
#pragma GCC unroll 32
    for (size_t i = 0; i < size; i++)
        if (!fits(word.data[i], shape[i]))
            return false;
    return true;
}

static mc_text take_last_word(mc_text *text)
{
    const mc_text whole = trim_end(*text);

    for (*text = whole; text->size && !is_blank(text->data[text->size - 1]);)
        text->size--;
    return text_from(whole, text->size);
}

/* Take the last word that is no zone. A zone has two words at most, as "MET DST" does. */
static mc_text take_before_zone(mc_text *text)
{
    mc_text word = take_last_word(text);

    for (int i = 0; i < 2 && word.size && word.size <= sizeof "GMT+01:00" - 1 &&
                    (is_one_of(word.data[0], "+-") || (word.data[0] >= 'A' && word.data[0] <= 'Z'));
         i++)
        word = take_last_word(text);
    return word;
}

/* Nearly every date has each part in the very place where ctime() puts it. */
static bool has_usual_date(mc_text text)
{
    const size_t size = strlen(" Sat Feb  3 04:05:06 2001");

    if (text.size < size)
        return false;
    const mc_text date = text_from(text, text.size - size);

    return has_shape(date, " ??? ??? _9 99:99:99 9999") && is_weekday(text_slice(date, 1, 4)) &&
           month_named(text_slice(date, 5, 8));
}

bool mci_ends_in_ctime(mc_text text)
{
    if (has_usual_date(text))
        return true;
    if (!has_shape(take_before_zone(&text), "9999"))
        return false;
    const mc_text time = take_before_zone(&text), day = take_last_word(&text);
    const mc_text month = take_last_word(&text), weekday = take_last_word(&text);

    return (has_shape(time, "99:99:99") || has_shape(time, "99:99") || has_shape(time, "9:99:99") ||
            has_shape(time, "9:99")) &&
           (has_shape(day, "9") || has_shape(day, "99")) && month.size == 3 && month_named(month) &&
           weekday.size == 3 && is_weekday(weekday);
}

/* ---- The date in a field ---- */

enum { HOUR = 60 }; /* This is in minutes. */

struct date {
    mc_text text;
    size_t at;
    int year, month, day;
    int hour, minute, second, offset;
    bool has_year, has_offset, has_bad_offset;
    struct zone_name zone_name;
};

static inline char peek(struct date *d)
{
    d->at = mci_skip_cfws(d->text, d->at);
    return text_at(d->text, d->at);
}

static inline bool take(struct date *d, const char *characters)
{
    if (!is_one_of(peek(d), characters))
        return false;
    d->at++;
    return true;
}

static size_t count_digits(struct date *d)
{
    size_t count = 0;

    for (peek(d); is_digit(text_at(d->text, d->at + count));)
        count++;
    return count;
}

/* Take a number of up to `most` digits. Returns -1 if there is none. */
static int take_number(struct date *d, size_t most)
{
    int number = 0;

    if (!is_digit(peek(d)))
        return -1;
    for (; most && is_digit(text_at(d->text, d->at)); most--)
        number = 10 * number + (d->text.data[d->at++] - '0');
    return number;
}

/* Whether the number that was taken last has more digits. */
static bool is_inside_number(const struct date *d)
{
    return is_digit(text_at(d->text, d->at)) && is_digit(text_at(d->text, d->at - 1));
}

static mc_text take_word(struct date *d)
{
    peek(d);
    const size_t start = d->at;

    while (d->at < d->text.size && !is_digit(d->text.data[d->at]) &&
           (is_alnum(d->text.data[d->at]) || (uint8_t)d->text.data[d->at] >= 0x80))
        d->at++;
    return text_slice(d->text, start, d->at);
}

/* Take +hhmm, or +hh:mm or +h as others write it. */
static void take_offset(struct date *d)
{
    int sign = 0;

    for (; is_one_of(peek(d), "+-"); d->at++)
        sign = d->text.data[d->at] == '-' || sign < 0 ? -1 : 1;
    if (!sign)
        return;
    const size_t digits = count_digits(d);

    d->has_bad_offset = true;
    if (digits == 0 || digits > 4)
        return;
    const int hours = take_number(d, digits == 3 ? 1 : 2);
    const int minutes = digits > 2 || take(d, ":") ? take_number(d, 2) : 0;

    if (minutes < 0 || minutes >= HOUR)
        return;
    d->has_offset = true;
    d->offset = sign * (hours * HOUR + minutes);
}

/* Whether the word just taken is AM or PM, or the first letter of a.m. or p.m. */
static bool take_half_of_day(struct date *d, mc_text word)
{
    struct date ahead = *d;

    if (!is_one_of(word.data[0], "aApP"))
        return false;
    if (!is_named(text_from(word, 1), TEXT("m")) &&
        !(word.size == 1 && take(&ahead, ".") && is_named(take_word(&ahead), TEXT("m"))))
        return false;
    take(&ahead, ".");
    *d = ahead;
    return true;
}

/* An offset may stand before or after the name, and wins over it. */
static void take_zone(struct date *d)
{
    take_offset(d);
    for (mc_text word; (word = take_word(d)).size;) {
        if (!take_half_of_day(d, word))
            mci_zone_name_add(&d->zone_name, word);
        else if (d->hour >= 1 && d->hour <= 12)
            d->hour = d->hour % 12 + (to_lower(word.data[0]) == 'p' ? 12 : 0);
    }
    if (!d->has_offset)
        take_offset(d);
}

/* Call this once the whole date is read. What is left may be an offset with no sign. */
static bool has_unknown_zone(struct date *d)
{
    if (d->has_offset)
        return false;
    return d->has_bad_offset || (!d->zone_name.is_known && (d->zone_name.words || peek(d)));
}

/* `compact` is ISO 8601's form with no colons. */
static bool take_time(struct date *d, bool compact)
{
    d->hour = take_number(d, 2);
    d->minute = take(d, ":.") || compact ? take_number(d, 2) : -1;
    if (take(d, ":.") || (compact && is_digit(text_at(d->text, d->at))))
        d->second = take_number(d, 2);
    if (is_inside_number(d))
        return false;
    if (is_one_of(text_at(d->text, d->at), ".,") && is_digit(text_at(d->text, d->at + 1))) {
        d->at++;
        d->at += count_digits(d);
    }
    take_zone(d);
    return d->hour >= 0 && d->hour < 24 && d->minute >= 0 && d->minute < 60 && d->second >= 0 &&
           d->second <= 60;
}

static bool take_year(struct date *d)
{
    const size_t digits = count_digits(d);
    const int year = take_number(d, 4);

    /* RFC 5322 4.3. Some mailers pad the years since 1900 to four digits. */
    if (year < 50 && digits == 2)
        d->year = 2000 + year;
    else if (year < 1000)
        d->year = 1900 + year;
    else
        d->year = year;
    d->has_year = true;
    return digits >= 2 && digits <= 4 && (digits == 2 || year >= 50);
}

static bool read_iso(struct date *d)
{
    const bool compact = count_digits(d) == 8;

    d->year = take_number(d, 4);
    d->month = compact || take(d, "-/") ? take_number(d, 2) : 0;
    d->day = compact || take(d, "-/") ? take_number(d, 2) : 0;
    take(d, "Tt");
    return !peek(d) || take_time(d, true);
}

static bool is_at_time(struct date *d)
{
    struct date ahead = *d;

    return take_number(&ahead, 2) >= 0 && take(&ahead, ":.");
}

/* Mail has the day first, and asctime() the month; it also has the time before the year. */
static bool read_named(struct date *d)
{
    const struct date start = *d;
    const mc_text first = take_word(d);

    if (!take(d, ",") && month_named(first))
        *d = start;
    take(d, ".");
    take(d, ",");
    d->day = take_number(d, 2);
    take(d, "-.");
    d->month = month_named(take_word(d));
    take(d, "-.");
    if (d->day < 0)
        d->day = take_number(d, 2);
    if (is_inside_number(d))
        return false;
    take(d, ",");
    if (!is_at_time(d) && !take_year(d))
        return false;
    take(d, ",");
    if (peek(d) && !take_time(d, false))
        return false;
    if (d->has_year)
        return true;
    if (!take_year(d))
        return false;
    take_zone(d);
    return true;
}

static void add_digits(struct buffer *out, int number, char after)
{
    buffer_put(out, (char)('0' + number / 10));
    buffer_put(out, (char)('0' + number % 10));
    if (after)
        buffer_put(out, after);
}

/* The seconds are left out, since no zone changes them and 60 must stay. Returns false if there is
 * no such day. */
static bool find_utc(const struct date *d, struct tm *utc)
{
    const time_t zone = d->has_offset ? d->offset : d->zone_name.minutes;
    struct tm local = {.tm_year = d->year - 1900,
                       .tm_mon = d->month - 1,
                       .tm_mday = d->day,
                       .tm_hour = d->hour,
                       .tm_min = d->minute};
    const time_t start = timegm(&local), time = start - 60 * zone;

    /* timegm() turns 30 February into a day of March. */
    return start != -1 && local.tm_mon == d->month - 1 && local.tm_mday == d->day &&
           gmtime_r(&time, utc);
}

enum date_reading mci_add_utc_date(mc_text value, struct buffer *out)
{
    struct date d = {.text = value};
    const size_t digits = count_digits(&d);
    struct tm utc;

    if (!(digits == 4 || digits == 8 ? read_iso(&d) : read_named(&d)) || !find_utc(&d, &utc))
        return NO_DATE;
    const int year = utc.tm_year + 1900;

    if (year < 1 || year > 9999)
        return NO_DATE;
    add_digits(out, year / 100, '\0');
    add_digits(out, year % 100, '-');
    add_digits(out, utc.tm_mon + 1, '-');
    add_digits(out, utc.tm_mday, 'T');
    add_digits(out, utc.tm_hour, ':');
    add_digits(out, utc.tm_min, ':');
    add_digits(out, d.second, 'Z');
    return has_unknown_zone(&d) ? DATE_IN_UNKNOWN_ZONE : DATE_IS_READ;
}
