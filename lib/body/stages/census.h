/* The end of a chain that notes what a text's bytes say about its charset. */
#ifndef MC_CENSUS_H
#define MC_CENSUS_H

#include "body/stages/sink.h"
#include "body/stages/tail.h"
#include "charset/self-label.h"
#include "charset/shifted.h"
#include "charset/utf8-census.h"

struct census {
    uint64_t size, eight_bit;
    struct jis_search jis;
    struct utf8_census utf8;
    struct tail tail;
    size_t start_size;
    /* Private: */
    size_t start_wanted;
    char start[META_REACH];
};

enum census_needs {
    CENSUS_OF_LABELLED_TEXT, /* it stops counting UTF-8 once that proves invalid */
    CENSUS_OF_UNLABELLED_TEXT,
    CENSUS_OF_UNLABELLED_HTML
};

struct sink mci_census_start(struct census *stage, enum census_needs needs);

/* Take ASCII at the start of the text that needs no counting. */
void mci_census_skip(struct census *stage, mc_text ascii);

/* The first bytes, if the text is unlabelled: as many as could name its charset. */
static inline mc_text census_start_of_text(const struct census *stage)
{
    return (mc_text){stage->start, stage->start_size};
}

#endif
