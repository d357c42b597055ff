#include "header/syntax/ctime.h"

#include "header/syntax/calendar.h"

/* In a shape, 9 stands for any digit. */
static inline bool has_shape(mc_text word, const char *shape)
{
    for (size_t i = 0; i < word.size; i++)
        if (!shape[i] || (shape[i] == '9' ? !is_digit(word.data[i]) : word.data[i] != shape[i]))
            return false;
    return !shape[word.size];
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
    static const char shape[] = "9 99:99:99 9999";
    enum { SIZE = sizeof " Sat Feb  3 04:05:06 2001" - 1, TAIL = sizeof shape - 1 };
    bool fits = true;

    if (text.size < SIZE)
        return false;
    const char *const date = text.data + text.size - SIZE;
#pragma GCC unroll 15
    for (size_t i = 0; i < TAIL; i++)
        fits &=
            shape[i] == '9' ? is_digit(date[SIZE - TAIL + i]) : date[SIZE - TAIL + i] == shape[i];
    return fits && date[0] == ' ' && date[4] == ' ' && date[8] == ' ' &&
           (date[9] == ' ' || is_digit(date[9])) && mci_is_weekday((mc_text){date + 1, 3}) &&
           mci_month_named((mc_text){date + 5, 3});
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
           (has_shape(day, "9") || has_shape(day, "99")) && month.size == 3 &&
           mci_month_named(month) && weekday.size == 3 && mci_is_weekday(weekday);
}
