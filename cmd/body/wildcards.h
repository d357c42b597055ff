/* This module matches the shell's patterns, in UTF-8 and in any letter case. fnmatch() would not
 * do: on NetBSD and OpenBSD it compares bytes, whatever the locale is. */
#ifndef CMD_WILDCARDS_H
#define CMD_WILDCARDS_H

#include <stdbool.h>

/* A slash and a leading dot are characters like any other. */
bool wildcards_match(const char *pattern, const char *text);

/* Returns false if the pattern is not ASCII, and the system has no locale for Unicode's letters. */
bool wildcards_know_case(const char *pattern);

#endif
