#include "message/lost-fold.h"

enum { NAME_MAX_BYTES = 76 };

bool mci_expects_parameter(mc_text field)
{
    const mc_text start = TEXT("content-");

    while (field.size && is_one_of(field.data[field.size - 1], " \t\r\n"))
        field.size--;
    return text_ends(field, TEXT(";")) && field.size > start.size &&
           is_named(text_slice(field, 0, start.size), start);
}

enum verdict mci_starts_parameter(const struct window *window, size_t offset)
{
    const mc_text text = text_from(window->view, offset);
    size_t end = 0;

    /* A delimiter often holds an = too. */
    if (!is_alnum(text.data[0]))
        return NO;
    while (end < NAME_MAX_BYTES &&
           (is_alnum(text_at(text, end)) || is_one_of(text_at(text, end), "-_.*")))
        end++;
    if (end < text.size && text.data[end] != '=')
        return NO;
    if (end + 1 >= text.size)
        return window_is_last(window) ? NO : UNDECIDED;
    /* Base64 ends in = as well, and no value follows there. */
    return is_one_of(text.data[end + 1], "= \t\r\n") ? NO : YES;
}
