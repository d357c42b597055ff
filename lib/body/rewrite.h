/* The jobs that go from mail to mail. What needs no work is copied. */
#ifndef MC_BODY_REWRITE_H
#define MC_BODY_REWRITE_H

#include "body/body-state.h"

void mci_rewrite_take(mc_body *body, const mc_event *event);

#endif
