/* How much a stream looks like UTF-8. */
#ifndef MC_UTF8_CENSUS_H
#define MC_UTF8_CENSUS_H

#include "text.h"

/* Starts as zeros, but for its first member. */
struct utf8_census {
    bool stops_if_invalid; /* the counts then only tell none from some */
    uint64_t characters;   /* valid, and not ASCII */
    uint64_t invalid_bytes;
    /*
     * A capital with an accent and a sign, as in the Latin-1 for CAFE(R), make a lone character
     * from U+0250 to U+07FF. This is true once there is any other.
     */
    bool is_beyond_chance;
    bool may_have_surrogates; /* among the invalid bytes */
    /* Private: */
    bool after_character;
    size_t held_size;
    char held[4];
};

void mci_utf8_census_add(struct utf8_census *census, mc_text piece, bool last);

/* UTF-8 has a few invalid bytes if it was cut inside a character, or has a legacy footer. */
static inline bool is_mostly_utf8(const struct utf8_census *census)
{
    return census->characters > census->invalid_bytes;
}

#endif
