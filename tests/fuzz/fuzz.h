/* What the fuzzers share. */
#ifndef TEST_FUZZ_H
#define TEST_FUZZ_H

#include "../unit/check.h"
#include "mimecodec.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A field of each kind, chosen by a letter so that seeds can be typed. */
static inline const char *field_name(uint8_t choice)
{
    static const char *const names[] = {"Subject",
                                        "To",
                                        "Content-Type",
                                        "Content-Disposition",
                                        "Keywords",
                                        "Date",
                                        "References",
                                        "Return-Path",
                                        "Content-Transfer-Encoding",
                                        "List-Help",
                                        "Received",
                                        "Delivered-To",
                                        "MIME-Version",
                                        "From"};
    return names[(uint8_t)(choice - 'a') % COUNT(names)];
}

/* A copy that outlives the next call, and that has no slack for a stray read to hide in. */
static inline mc_text copy_of(mc_text text)
{
    char *const copy = malloc(text.size ? text.size : 1);

    if (!copy)
        abort();
    return (mc_text){memcpy(copy, text.data, text.size), text.size};
}

static inline void discard(mc_text copy)
{
    free((void *)copy.data);
}

static inline bool same(mc_text a, mc_text b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

/* "Name:value" and a line end, with an indent after each LF so that it is one field. */
static inline mc_text make_field(const char *name, mc_text value)
{
    char *const field = malloc(strlen(name) + 2 * value.size + 3);

    CHECK(field);
    size_t size = (size_t)sprintf(field, "%s:", name);
    for (size_t i = 0; i < value.size; i++) {
        field[size++] = value.data[i];
        if (value.data[i] == '\n')
            field[size++] = ' ';
    }
    field[size++] = '\n';

    const mc_text exact = copy_of((mc_text){field, size});
    free(field);
    return exact;
}

static inline mc_text value_of(const char *name, mc_text field)
{
    return (mc_text){field.data + strlen(name) + 1, field.size - strlen(name) - 1};
}

/* Every line after the first is indented, and the last has its end. */
static inline void check_one_field(mc_text field)
{
    CHECK(field.size && field.data[field.size - 1] == '\n');
    for (size_t i = 0; i + 1 < field.size; i++)
        CHECK(field.data[i] != '\n' || field.data[i + 1] == ' ' || field.data[i + 1] == '\t');
}

#endif
