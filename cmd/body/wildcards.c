#include "wildcards.h"

#include "common/diag.h"
#include "common/utf8.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* A byte that is not UTF-8 is given this value plus its own, so that it matches only itself. */
enum { RAW_BYTE = 0x110000 };

/* A locale that knows the letters of Unicode, whatever the user's locale is. Only a run that needs
 * it pays for loading it. */
static locale_t unicode(void)
{
    static const char *const names[] = {"C.UTF-8", "en_US.UTF-8", "C"};
    static locale_t locale;

    for (size_t i = 0; !locale && i < sizeof names / sizeof *names; i++)
        locale = newlocale(LC_CTYPE_MASK, names[i], (locale_t)0);
    return require_memory(locale);
}

/* Going through the capital letter gives Greek's two small sigmas one value. */
static uint32_t fold_case(uint32_t c)
{
    if (c >= 'A' && c <= 'Z')
        return c - 'A' + 'a';
    if (c < 0x80 || c >= RAW_BYTE)
        return c;
    return (uint32_t)towlower_l(towupper_l((wint_t)c, unicode()), unicode());
}

static uint32_t take_character(const char **text)
{
    uint32_t c;
    const size_t size = utf8_character(*text, strnlen(*text, 4), &c);

    if (size == 0)
        c = RAW_BYTE + (uint8_t)(*text)[0];
    *text += size ? size : 1;
    return c;
}

/* A backslash makes the next character stand for itself. */
static uint32_t take_literal(const char **pattern)
{
    if (**pattern == '\\' && (*pattern)[1])
        ++*pattern;
    return take_character(pattern);
}

/* Take a class such as [:digit:], if one is there, and set *found if the character is in it. */
static bool take_class(const char **pattern, uint32_t c, bool *found)
{
    char name[16] = "";

    if (strncmp(*pattern, "[:", 2) != 0)
        return false;
    const char *const start = *pattern + 2;
    const size_t size = strspn(start, "abcdefghijklmnopqrstuvwxyz");

    if (size >= sizeof name || strncmp(start + size, ":]", 2) != 0)
        return false;
    memcpy(name, start, size);
    *pattern = start + size + 2;

    const wctype_t kind = wctype_l(name, unicode());
    if (kind && c < RAW_BYTE && iswctype_l((wint_t)c, kind, unicode()))
        *found = true;
    return true;
}

/* Inside brackets, POSIX also lets a character be written as [.c.] or [=c=]. */
static uint32_t take_member(const char **pattern)
{
    const char *const start = *pattern;

    if (start[0] == '[' && (start[1] == '.' || start[1] == '=') && start[2]) {
        const char *end = start + 2;
        const uint32_t c = take_character(&end);

        if (end[0] == start[1] && end[1] == ']') {
            *pattern = end + 2;
            return c;
        }
    }
    return take_literal(pattern);
}

/* Take a character or a range inside brackets, and say whether it holds this character. */
static bool take_range(const char **pattern, uint32_t c)
{
    const uint32_t first = take_member(pattern);
    uint32_t last = first;

    if (**pattern == '-' && (*pattern)[1] && (*pattern)[1] != ']') {
        ++*pattern;
        last = take_member(pattern);
    }
    return fold_case(first) <= fold_case(c) && fold_case(c) <= fold_case(last);
}

/* Take a class, a range or a character inside brackets, and say whether it holds this character. */
static bool take_item(const char **pattern, uint32_t c)
{
    bool found = false;

    return take_class(pattern, c, &found) ? found : take_range(pattern, c);
}

static const char *first_item(const char *set)
{
    return set + (set[1] == '!' || set[1] == '^' ? 2 : 1);
}

/* A [ that no ] closes stands for itself. To look for the ] each time would take cubic time, so
 * this is worked out once, from the end. Entry n is true if items from byte n on lead to a ]. */
static bool *find_closings(const char *pattern)
{
    const size_t size = strlen(pattern);
    bool *const closings = require_memory(malloc((size + 1) * sizeof *closings));

    closings[size] = false;
    for (size_t i = size; i--;) {
        const char *next = pattern + i;

        take_item(&next, 0);
        closings[i] = pattern[i] == ']' || closings[next - pattern];
    }
    return closings;
}

/* `closings` starts with the entry for this place. The first item of a set may be a ]. */
static bool starts_set(const char *place, const bool *closings)
{
    if (*place != '[' || !*first_item(place))
        return false;
    const char *next = first_item(place);

    take_item(&next, 0);
    return closings[next - place];
}

/* Take a set such as [!a-z], and say whether it holds the character. */
static bool take_set(const char **pattern, uint32_t c)
{
    const char *next = first_item(*pattern);
    const bool is_negated = next != *pattern + 1;
    bool found = false;

    do {
        if (take_item(&next, c))
            found = true;
    } while (*next != ']');
    *pattern = next + 1;
    return found != is_negated;
}

/* Take what stands for one character, and say whether that is this one. */
static bool take_element(const char **pattern, const bool *closings, uint32_t c)
{
    if (starts_set(*pattern, closings))
        return take_set(pattern, c);
    if (**pattern == '?') {
        ++*pattern;
        return true;
    }
    const uint32_t wanted = take_literal(pattern);

    return wanted == c || fold_case(wanted) == fold_case(c);
}

bool wildcards_know_case(const char *pattern)
{
    enum { CAPITAL_OMEGA = 0x3a9 };

    while (*pattern && (uint8_t)*pattern < 0x80)
        pattern++;
    return !*pattern || fold_case(CAPITAL_OMEGA) != CAPITAL_OMEGA;
}

/* After a mismatch, only the last star need take more, so no pattern takes exponential time. */
static bool matches(const char *const start, const bool *closings, const char *text)
{
    const char *pattern = start, *after_star = NULL, *star_took_up_to = NULL;

    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_took_up_to = text;
        } else if (!*pattern ||
                   !take_element(&pattern, closings + (pattern - start), take_character(&text))) {
            if (!after_star)
                return false;
            take_character(&star_took_up_to);
            pattern = after_star;
            text = star_took_up_to;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

bool wildcards_match(const char *pattern, const char *text)
{
    bool *const closings = find_closings(pattern);
    const bool result = matches(pattern, closings, text);

    free(closings);
    return result;
}
