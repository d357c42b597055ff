#include "body/html/lists.h"

#include <stdio.h>

/* HTML Standard 2.3.4.1: white space, a sign and digits. Whatever follows them is ignored. */
void mci_lists_add_to_start(struct lists *lists, mc_text piece)
{
    struct list_start *const start = &lists->start;

    for (size_t i = 0; i < piece.size && !start->has_ended; i++) {
        const char c = piece.data[i];
        const bool has_begun = start->has_sign || start->has_digit;

        if (is_digit(c)) {
            start->has_digit = true;
            start->magnitude = 10 * start->magnitude + (c - '0');
            start->has_ended = start->magnitude > INT32_MAX;
        } else if (!has_begun && is_one_of(c, "+-")) {
            start->has_sign = true;
            start->is_negative = c == '-';
        } else if (has_begun || !is_one_of(c, HTML_SPACES "\r")) {
            start->has_ended = true;
        }
    }
}

/* Browsers ignore a number that does not fit 32 bits. */
static int64_t first_number(const struct list_start *start)
{
    if (!start->has_digit || start->magnitude > INT32_MAX)
        return 1;
    return start->is_negative ? -start->magnitude : start->magnitude;
}

static struct list *innermost(struct lists *lists)
{
    return &lists->open[lists->depth > NESTING_MAX ? NESTING_MAX + 1 : lists->depth];
}

void mci_lists_open(struct lists *lists, const struct element *element)
{
    lists->depth++;
    *innermost(lists) = (struct list){.element = lists->depth > NESTING_MAX ? NULL : element,
                                      .number = first_number(&lists->start) - 1};
    lists->start = (struct list_start){0};
}

/* An end tag closes the innermost list of its name, with those inside. A stray one is ignored. */
void mci_lists_close(struct lists *lists, const struct element *element)
{
    for (uint64_t depth = lists->depth; depth; depth--) {
        if (depth > NESTING_MAX || lists->open[depth].element == element) {
            mci_lists_end_item(lists);
            lists->depth = depth - 1;
            return;
        }
    }
}

void mci_lists_start_item(struct lists *lists)
{
    innermost(lists)->number++;
    innermost(lists)->owes_mark = true;
    lists->may_owe_marks = true;
}

void mci_lists_end_item(struct lists *lists)
{
    innermost(lists)->owes_mark = false;
}

static void write_number(int64_t number, struct gathering *out)
{
    char mark[sizeof "-9223372036854775808. "];

    (void)snprintf(mark, sizeof mark, "%jd. ", (intmax_t)number);
    gather(out, mc_string(mark));
}

/* One word may be the first of several items. Each keeps its number, but one bullet is enough. */
void mci_lists_write_marks(struct lists *lists, struct gathering *out)
{
    bool needs_bullet = false;

    for (struct list *list = lists->open; list <= innermost(lists); list++) {
        if (!list->owes_mark)
            continue;
        list->owes_mark = false;
        needs_bullet = !list->element || list->element->role != ROLE_NUMBERED_LIST;
        if (!needs_bullet)
            write_number(list->number, out);
    }
    if (needs_bullet)
        gather(out, TEXT("- "));
    lists->may_owe_marks = false;
}
