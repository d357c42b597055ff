/* This module has a phrase for each defect, and a set that can hold them all. */
#ifndef MC_DEFECTS_H
#define MC_DEFECTS_H

#include "mimecodec.h"

/* tests/unit/misuse.c checks that this one is the last. */
enum { DEFECT_COUNT = MC_HEADER_OTHER_CHARSET + 1, DEFECT_WORDS = (DEFECT_COUNT + 63) / 64 };

/* With zeros, it is empty. */
struct defect_set {
    uint64_t words[DEFECT_WORDS];
};

static inline void defects_add(struct defect_set *set, mc_defect defect)
{
    set->words[defect / 64] |= UINT64_C(1) << defect % 64;
}

static inline void defects_remove(struct defect_set *set, mc_defect defect)
{
    set->words[defect / 64] &= ~(UINT64_C(1) << defect % 64);
}

static inline void defects_add_all(struct defect_set *set, const struct defect_set *more)
{
    for (size_t i = 0; i < DEFECT_WORDS; i++)
        set->words[i] |= more->words[i];
}

/* A program may ask about any number. */
static inline bool defects_have(const struct defect_set *set, mc_defect defect)
{
    return (size_t)defect < DEFECT_COUNT && (set->words[defect / 64] >> defect % 64 & 1);
}

#endif
