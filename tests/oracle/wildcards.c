/*
 * The patterns of -x beside glibc's fnmatch(): every pattern of up to five pieces, on every text of
 * up to two characters and some longer ones. Each is tried again with Ü and ｚ in the place of B
 * and z, which keep their order, and must then give the same answer.
 */
#define _GNU_SOURCE /* FNM_CASEFOLD */
#include "body/wildcards.h"
#include "../unit/check.h"

#include <fnmatch.h>
#include <string.h>

static const char *const pieces[] = {"a", "B", "z", "*", "?", "[", "]", "!", "-", "\\"};
static const char *const letters[] = {"", "A", "b", "z", "[", "]", "!", "-", "\\", "*"};
static const char *const longer[] = {"aab", "abab", "aBzz", "[a]", "a-b", "zazb", "/a", ".a"};
static const char *const sets[] = {"[^a]",        "[^]a]",        "[[:alpha:]]",  "[![:alpha:]]*",
                                   "[[:upper:]]", "[[:lower:]]?", "[[:punct:]B]", "[[:digit:]]",
                                   "[[.].]B]",    "[[=!=]z]",     "[[.-.]a]",     "[*-[.-.]]",
                                   "[[:alpha:]",  "*[[:punct:]"};

static size_t matched, missed;

static void append(char *out, const char *text)
{
    memcpy(out + strlen(out), text, strlen(text) + 1);
}

static void widen(char *out, const char *text)
{
    for (*out = '\0'; *text; text++) {
        const char same[] = {*text, '\0'};

        if (*text == 'B')
            append(out, "Ü");
        else if (*text == 'b')
            append(out, "ü");
        else
            append(out, *text == 'z' ? "ｚ" : same);
    }
}

static void compare(const char *pattern, const char *wide_pattern, const char *text)
{
    const bool wanted = fnmatch(pattern, text, FNM_CASEFOLD) == 0;
    char wide_text[64];

    widen(wide_text, text);
    if (wildcards_match(pattern, text) != wanted ||
        wildcards_match(wide_pattern, wide_text) != wanted) {
        printf("'%s' on '%s' should give %d\n", pattern, text, wanted);
        exit(1);
    }
    ++*(wanted ? &matched : &missed);
}

static void try_pattern(const char *pattern)
{
    char wide[64];

    widen(wide, pattern);
    for (size_t i = 0; i < COUNT(letters) * COUNT(letters); i++) {
        char text[8] = "";

        append(text, letters[i / COUNT(letters)]);
        append(text, letters[i % COUNT(letters)]);
        compare(pattern, wide, text);
    }
    for (size_t i = 0; i < COUNT(longer); i++)
        compare(pattern, wide, longer[i]);
}

/* POSIX leaves open what a last backslash means, and glibc refuses an unclosed range. */
static bool is_defined(const char *pattern)
{
    const char last = pattern[strlen(pattern) - 1];

    return last != '\\' && !(last == '-' && strchr(pattern, '['));
}

int main(void)
{
    for (size_t size = 1, count = COUNT(pieces); size <= 5; size++, count *= COUNT(pieces)) {
        for (size_t number = 0; number < count; number++) {
            char pattern[8] = "";

            for (size_t i = 0, rest = number; i < size; i++, rest /= COUNT(pieces))
                append(pattern, pieces[rest % COUNT(pieces)]);
            if (is_defined(pattern))
                try_pattern(pattern);
        }
    }
    for (size_t i = 0; i < COUNT(sets); i++)
        try_pattern(sets[i]);
    printf("%zu matches and %zu misses\n", matched, missed);
    CHECK(matched > 20000 && missed > 1000000);
    return 0;
}
