#include "only.h"

#include "common/diag.h"
#include "common/options.h"

#include <stdlib.h>

static struct range {
    uint64_t first, last;
} * ranges;
static size_t range_count, range_room;
static bool is_sorted; /* The ranges are in the order of their first numbers. */
static bool has_found;

static bool ends_item(char c)
{
    return c == ',' || c == '\0';
}

static struct range take_range(const char **text)
{
    const uint64_t first = take_number(text, UINT64_MAX);

    if (**text != '-')
        return (struct range){first, first};
    ++*text;
    return (struct range){first, ends_item(**text) ? UINT64_MAX : take_number(text, UINT64_MAX)};
}

static int compare_ranges(const void *one, const void *other)
{
    const struct range *const a = one, *const b = other;

    if (a->first != b->first)
        return a->first < b->first ? -1 : 1;
    return 0;
}

void only_add(const char *list)
{
    const char *next = list;

    do {
        const struct range range = take_range(&next);

        if (!range.first || range.last < range.first || !ends_item(*next))
            diag_usage("--only takes numbers from 1 and rising ranges, such as 3,8-12,100-; "
                       "not '%.100s'",
                       list);
        if (range_count == range_room) {
            range_room = 2 * range_room + 1;
            ranges = require_memory(realloc(ranges, range_room * sizeof range));
        }
        ranges[range_count++] = range;
    } while (*next++);
}

bool only_is_given(void)
{
    return range_count > 0;
}

/* Returns false if neither this message nor a later one is wanted. */
static bool start_message(struct only_progress *p)
{
    if (!is_sorted)
        qsort(ranges, range_count, sizeof *ranges, compare_ranges);
    is_sorted = true;
    p->number++;
    while (p->range < range_count && ranges[p->range].last < p->number)
        p->range++;
    if (p->range == range_count)
        return false;
    p->is_in_message = true;
    p->is_wanted = ranges[p->range].first <= p->number;
    if (!p->is_wanted)
        p->skipped++;
    return true;
}

enum only_verdict only_judge(struct only_progress *p, const mc_event *event)
{
    if (event->status == MC_NO_MEMORY)
        return ONLY_TAKE;
    if (event->part && !p->is_in_message && !start_message(p))
        return ONLY_STOP;
    if (event->kind == MC_EVENT_PART_END && event->part && !event->part->parent)
        p->is_in_message = false;
    if (!p->is_wanted)
        return ONLY_SKIP;
    if (event->bytes.size)
        has_found = true;
    return ONLY_TAKE;
}

bool only_finish(void)
{
    if (!only_is_given() || has_found)
        return true;
    diag_set_file(NULL);
    /* If an input could not be read, that has been reported, and is reason enough. */
    if (diag_status() == EXIT_DONE)
        diag_once(TOPIC_NOTHING_FOUND, EXIT_DONE, 0,
                  "no input has a message that --only names (-N prints their numbers)");
    diag_raise(EXIT_BAD_DATA);
    return false;
}
