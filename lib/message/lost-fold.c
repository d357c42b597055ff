#include "message/lost-fold.h"

#include "header/syntax/encoded-words.h"

enum { NAME_MAX_BYTES = 76, WORD_MAX_BYTES = 4096 };

#define WORD_END TEXT("?=")

bool mci_expects_parameter(mc_text field)
{
    const mc_text start = TEXT("content-");

    return text_ends(trim_end_of(field, " \t\r\n"), TEXT(";")) && starts_with_name(field, start);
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

bool mci_ends_with_word(mc_text field)
{
    field = trim_end_of(field, " \t\r\n");
    if (!text_ends(field, WORD_END))
        return false;
    field.size -= WORD_END.size;
    for (size_t i = field.size; i-- && field.data[i] != '\n';)
        if (mci_word_starts(field, i))
            return true;
    return false;
}

enum verdict mci_starts_word(const struct window *window, size_t offset)
{
    const mc_text text = text_up_to(text_from(window->view, offset), WORD_MAX_BYTES);
    struct word word;

    if (text.data[0] != '=')
        return NO;
    const mc_text line = text_slice(text, 0, text_find(text, 0, '\n'));

    if (line.size == text.size && text.size < WORD_MAX_BYTES && !window_is_last(window))
        return UNDECIDED;
    return mci_word_open(line, 0, &word) && text_holds(text_from(line, word.end), WORD_END) ? YES
                                                                                            : NO;
}
