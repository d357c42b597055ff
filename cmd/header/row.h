/* hdrdecode --row: the values of one header as one line, with a column for each name. */
#ifndef CMD_ROW_H
#define CMD_ROW_H

#include "common/names.h"
#include "common/scratch.h"

/* A header has no limit, so a column that grows large is moved to a file. */
struct column {
    struct scratch file;
    uint64_t in_file;
    char *text; /* what comes after that */
    size_t size, capacity;
};

struct row {
    const struct names *names;
    struct column *columns; /* NULL without --row */
};

void row_start(struct row *row, const struct names *names);

/* Add a value to each column of this name. */
void row_add(struct row *row, mc_text name, mc_text value);

/* Print the columns and a line end, and empty them. */
void row_print(struct row *row);

#endif
