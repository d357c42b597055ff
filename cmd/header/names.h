/* Names of fields and parameters. */
#ifndef CMD_NAMES_H
#define CMD_NAMES_H

#include "mimecodec.h"

#define NAME(literal) ((mc_text){(literal), sizeof(literal) - 1})
#define CONTENT_TYPE NAME("Content-Type")

/* How much of a text's start can be a field name (RFC 5322 3.6.8). */
size_t name_size(mc_text text);

/* In any letter case. */
bool same_name(mc_text a, mc_text b);

/* A name's first character as a member of a set; the same for both letter cases. */
static inline uint64_t initial_bit(char initial)
{
    return UINT64_C(1) << (initial & 31);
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

bool names_have(const struct names *names, mc_text name);

#endif
