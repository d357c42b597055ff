/* The patterns of -x. */
#ifndef CMD_PATTERNS_H
#define CMD_PATTERNS_H

#include "mimecodec.h"

struct patterns {
    const char **items;
    size_t count;
};

void patterns_add(struct patterns *patterns, const char *pattern);
bool patterns_select(const struct patterns *patterns, const mc_part *part);

#endif
