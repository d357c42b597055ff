/* This module holds the lists of field and parameter names that the user gives with -f and -p, and
 * compares names in any letter case. */
#ifndef CMD_NAMES_H
#define CMD_NAMES_H

#include "mimecodec.h"

#include <strings.h>

/* The first is for the initializer of a static object, and the second is an expression. */
/* clang-format off */
#define NAME_OF(literal) {(literal), sizeof(literal) - 1}
/* clang-format on */
#define NAME(literal) ((mc_text)NAME_OF(literal))
#define CONTENT_TYPE NAME("Content-Type")

/* RFC 5322 3.6.8 */
static inline bool is_name_character(char c)
{
    return c >= '!' && c <= '~' && c != ':';
}

static inline bool same_name(mc_text a, mc_text b)
{
    /* No command calls setlocale(), so this compares as ASCII. The first letters, less their bit
     * for case, spare most of the calls. */
    return a.size == b.size && (!a.size || (*a.data | 0x20) == (*b.data | 0x20)) &&
           strncasecmp(a.data, b.data, a.size) == 0;
}

/* How much of a name a diagnostic shows, for "%.*s". */
static inline int shown(mc_text name)
{
    return name.size < 80 ? (int)name.size : 80;
}

struct names {
    mc_text *items;
    size_t count;
};

/* Add an option's comma-separated list. A list with anything but names is bad usage. */
void names_add(struct names *names, const char *option, const char *list);

/* Bit n is set if a name has n bytes, modulo 64. That rules out most fields at no cost. */
static inline uint64_t names_sizes(const struct names *names)
{
    uint64_t sizes = 0;

    for (size_t i = 0; i < names->count; i++)
        sizes |= UINT64_C(1) << names->items[i].size % 64;
    return sizes;
}

static inline bool has_size_among(mc_text name, uint64_t sizes)
{
    return sizes >> name.size % 64 & 1;
}

static inline bool names_have(const struct names *names, mc_text name)
{
    for (size_t i = 0; i < names->count; i++)
        if (same_name(names->items[i], name))
            return true;
    return false;
}

#endif
