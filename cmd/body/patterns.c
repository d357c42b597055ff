#include "patterns.h"

#include "common/diag.h"
#include "wildcards.h"

#include <stdlib.h>
#include <string.h>

void patterns_add(struct patterns *patterns, const char *pattern)
{
    if (!*pattern)
        diag_usage("-x needs a part's number, a type or a file name");
    patterns->items =
        require_memory(realloc(patterns->items, (patterns->count + 1) * sizeof pattern));
    patterns->items[patterns->count++] = pattern;
}

/* Such as 2.1. No part has a number such as 0815 or 2024.01, so those are names. */
static bool is_number(const char *text)
{
    for (;;) {
        if (*text < '1' || *text > '9')
            return false;
        text += strspn(text, "0123456789");
        if (*text != '.')
            return !*text;
        text++;
    }
}

/* -l prints a tab as a space. */
static bool is_listed_as(const char *text, const char *name)
{
    for (; *name; name++, text++)
        if (*text != (*name == '\t' ? ' ' : *name))
            return false;
    return !*text;
}

static bool selects(const char *pattern, const mc_part *part, const char *name)
{
    if (is_number(pattern))
        return strcmp(pattern, part->number) == 0;
    if (is_listed_as(pattern, name))
        return true;
    if (strchr(pattern, '/'))
        return wildcards_match(pattern, part->type);
    return *name && wildcards_match(pattern, name);
}

void patterns_check(const struct patterns *patterns)
{
    diag_set_file(NULL);
    for (size_t i = 0; i < patterns->count; i++)
        if (!wildcards_know_case(patterns->items[i]))
            diag_once(TOPIC_LOCALE, EXIT_DONE, 0,
                      "this system has no C.UTF-8 locale, so -x knows only ASCII's letter case");
}

bool patterns_select(const struct patterns *patterns, const mc_part *part, const char *name)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (selects(patterns->items[i], part, name))
            return true;
    return false;
}
