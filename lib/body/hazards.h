/* Whether a decoded body would become part of the structure of the mail around it. */
#ifndef MC_HAZARDS_H
#define MC_HAZARDS_H

#include "body/body-state.h"

/* A sink that fills body->hazards and body->check, which start as zeros. */
sink mci_look_for_hazards;

/* How many messages a mailbox would find in what `pour` gives to the sink. */
uint64_t mci_count_separators(mc_body *body, void (*pour)(mc_body *body, sink *to));

#endif
