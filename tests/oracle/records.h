/* Reading byte strings from standard input, each after a line with its size. */
#ifndef TEST_RECORDS_H
#define TEST_RECORDS_H

#include "../unit/check.h"

/* NULL at the end. The caller frees it. */
static inline char *read_record(size_t *size)
{
    char line[32];

    if (!fgets(line, sizeof line, stdin))
        return NULL;
    *size = strtoul(line, NULL, 10);
    char *const data = malloc(*size + 1);

    CHECK(data && fread(data, 1, *size, stdin) == *size);
    return data;
}

#endif
