#include "header/syntax/ctime.h"

#include "header/syntax/calendar.h"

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

    return has_shape(date, " ??? ??? _9 99:99:99 9999") && mci_is_weekday(text_slice(date, 1, 4)) &&
           mci_month_named(text_slice(date, 5, 8));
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
