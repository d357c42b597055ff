/* MC_BODY_ENCODE's work on one leaf: to a form that 7-bit transport can carry. */
#ifndef MC_TO_7BIT_H
#define MC_TO_7BIT_H

#include "body/body-state.h"

/* At the end of its header. If it may not be encoded, body->obstacle says why. */
bool mci_may_encode(mc_body *body);

/*
 * Write the held leaf with its header; body->check describes it. False, with nothing written, if it
 * is to stay as it is.
 */
bool mci_encode_leaf(mc_body *body);

#endif
