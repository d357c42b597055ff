#define _GNU_SOURCE /* FNM_CASEFOLD */
#include "choice.h"

#include "common/diag.h"
#include "part-names.h"

#include <fnmatch.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

/* ---- The patterns of -x ---- */

void patterns_add(struct patterns *patterns, const char *pattern)
{
    if (!*pattern)
        diag_usage("-x needs a part's number, a type or a file name");
    patterns->items =
        require_memory(realloc(patterns->items, (patterns->count + 1) * sizeof pattern));
    patterns->items[patterns->count++] = pattern;
}

/* A part's number looks like 2.1. None looks like 0815 or 2024.01, so those are names. */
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

/* A script may take its pattern from the mail. For each byte of a name, fnmatch() may go through
 * all of that, and again for each [ in search of its end. */
static bool is_quick_to_match(const char *pattern)
{
    const size_t size = strlen(pattern);
    size_t steps = size;

    for (; (pattern = strchr(pattern, '[')) && steps <= 1024; pattern++)
        steps += size;
    return size <= 255 && steps <= 1024;
}

static bool selects(const char *pattern, const mc_part *part, const char *name)
{
    if (is_number(pattern))
        return strcmp(pattern, part->number) == 0;
    if (is_listed_as(pattern, name))
        return true;
    const char *const text = strchr(pattern, '/') ? part->type : name;

    return *text && is_quick_to_match(pattern) && fnmatch(pattern, text, FNM_CASEFOLD) == 0;
}

void patterns_set_locale(const struct patterns *patterns)
{
    if (!patterns->count || setlocale(LC_CTYPE, "C.UTF-8"))
        return;
    diag_set_file(NULL);
    for (size_t i = 0; i < patterns->count; i++)
        for (const char *c = patterns->items[i]; *c; c++)
            if ((uint8_t)*c >= 0x80)
                diag_once(
                    TOPIC_LOCALE, EXIT_DONE, 0,
                    "this system has no C.UTF-8 locale, so -x knows only ASCII's letter case");
}

/* `name` is the one that -l prints. */
static bool patterns_select(const struct patterns *patterns, const mc_part *part, const char *name)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (selects(patterns->items[i], part, name))
            return true;
    return false;
}

/* ---- Choosing ---- */

const char *listed_name(const struct choice *choice, const mc_part *part)
{
    return choice->attachments_only ? name_part(part, true).text : part->file_name;
}

static bool is_selected(const struct choice *choice, const mc_part *part)
{
    /* Under -a, '*.eml' must not select the files that are in an attached message. */
    const bool has_name = !choice->attachments_only || part->kind == MC_PART_LEAF;

    if (!has_name)
        return patterns_select(&choice->patterns, part, "");
    /* The two names differ if the part has none of its own, or is uuencoded. */
    return patterns_select(&choice->patterns, part, part->file_name) ||
           (choice->attachments_only &&
            patterns_select(&choice->patterns, part, listed_name(choice, part)));
}

static bool choose_attachment(struct choice *choice, const mc_part *part)
{
    if (!choice->patterns.count || choice->container)
        return mc_part_is_file(part);
    if (!is_selected(choice, part))
        return false;
    if (part->kind != MC_PART_LEAF)
        choice->container = part;
    return mc_part_is_file(part);
}

bool may_choose_whole(const struct choice *choice, const mc_part *part)
{
    if (!choice->attachments_only || !mc_part_is_offered_whole(part))
        return false;
    return !choice->patterns.count || choice->container ||
           patterns_select(&choice->patterns, part, listed_name(choice, part));
}

/* -d alone keeps an attached message whole, whatever files are in it. */
static bool is_chosen_by_default(enum action action, const mc_part *part)
{
    if (action == SAVE)
        return mc_part_is_file(part) || mc_part_is_offered_whole(part);
    return part->kind == MC_PART_LEAF;
}

bool choose(struct choice *choice, const mc_part *part)
{
    if (choice->attachments_only)
        return choose_attachment(choice, part);
    if (!choice->patterns.count)
        return is_chosen_by_default(choice->action, part);
    /* Only -p must keep an enclosed message together here, to quote it. */
    if (choice->container)
        return part->kind != MC_PART_MESSAGE || choice->action == PRINT_PLAIN;
    if (!is_selected(choice, part))
        return false;
    if (part->kind == MC_PART_MULTIPART)
        choice->container = part;
    return true;
}
