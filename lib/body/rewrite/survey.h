/*
 * The first step of a rewrite: finding the facts about a leaf. Some are noted as its body comes.
 * For the rest, the survey goes over the held body once.
 */
#ifndef MC_SURVEY_H
#define MC_SURVEY_H

#include "body/rewrite/held-leaf.h"
#include "body/rewrite/text-survey.h"
#include "body/stages/checks.h"

enum direction { TO_8BIT, TO_7BIT };

struct leaf_survey {
    struct facts facts;
    /* Private: */
    struct body_context *context;
    struct held_leaf *leaf;
    enum direction direction;
    struct sink on_arrival;
    struct blank_check blanks;
    struct charset_search search;
    struct trial trial;
    struct text_survey decoded, converted;
    struct finder hunks;
    struct tee tees[3];
};

/* Once, before any other call. */
void mci_survey_init(struct leaf_survey *survey, struct body_context *context,
                     struct held_leaf *leaf, enum direction direction);

/* Returns the sink for the body as it comes, which must be ended. */
struct sink mci_survey_start(struct leaf_survey *survey, const struct entity *part,
                             const struct charset *label);

/* Find the rest of the facts, once all of the body is held. */
void mci_survey_complete(struct leaf_survey *survey, const struct entity *part,
                         const struct charset *label);

#endif
