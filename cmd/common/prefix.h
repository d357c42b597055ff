/* What -H and -N put at the start of each line. */
#ifndef CMD_PREFIX_H
#define CMD_PREFIX_H

#include "mimecodec.h"

struct prefix {
    bool file, number;
};

void print_prefix(struct prefix prefix, const char *file, uint64_t message);

/* A column of a line, with a space for each tab. */
void print_column(mc_text text);

#endif
