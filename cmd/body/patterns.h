/* The patterns of -x. */
#ifndef CMD_PATTERNS_H
#define CMD_PATTERNS_H

#include "mimecodec.h"

struct patterns {
    const char **items;
    size_t count;
};

void patterns_add(struct patterns *patterns, const char *pattern);

/* Once all options are read, warn if this system cannot match a pattern in any letter case. */
void patterns_check(const struct patterns *patterns);

/* `name` is the one that -l prints. */
bool patterns_select(const struct patterns *patterns, const mc_part *part, const char *name);

#endif
