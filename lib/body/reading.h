/* The jobs that give one part's bytes, or its text made safe to show. */
#ifndef MC_BODY_READING_H
#define MC_BODY_READING_H

#include "body/body-state.h"

void mci_reading_take(mc_body *body, const mc_event *event);

#endif
