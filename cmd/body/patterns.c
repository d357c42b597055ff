#define _GNU_SOURCE /* FNM_CASEFOLD */
#include "patterns.h"

#include "common/diag.h"

#include <fnmatch.h>
#include <locale.h>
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

static bool is_ascii(const char *text)
{
    while (*text && (uint8_t)*text < 0x80)
        text++;
    return !*text;
}

/* Names are UTF-8 whatever the user's locale is. Only those that need it pay for loading one. */
static bool matches(const char *pattern, const char *name)
{
    static locale_t utf8;

    if (is_ascii(pattern) && is_ascii(name))
        return fnmatch(pattern, name, FNM_CASEFOLD) == 0;
    if (!utf8 && !(utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0)))
        utf8 = newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
    const locale_t before = uselocale(utf8);
    const bool found = fnmatch(pattern, name, FNM_CASEFOLD) == 0;

    uselocale(before);
    return found;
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
        return matches(pattern, part->type);
    return *name && matches(pattern, name);
}

bool patterns_select(const struct patterns *patterns, const mc_part *part, const char *name)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (selects(patterns->items[i], part, name))
            return true;
    return false;
}
