/* Assertions and seeded random numbers for the C tests. */
#ifndef TEST_CHECK_H
#define TEST_CHECK_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(int holds, const char *file, int line, const char *text)
{
    if (!holds) {
        (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
        abort();
    }
}

#define CHECK(condition) check(!!(condition), __FILE__, __LINE__, #condition)
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A number below `limit`, from a linear congruential generator's high bits. */
static inline size_t below(uint64_t *state, size_t limit)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % limit;
}

#endif
