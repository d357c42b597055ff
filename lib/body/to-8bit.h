/* MC_BODY_DECODE's work on one leaf: from its labels to 8-bit UTF-8, where that loses nothing. */
#ifndef MC_TO_8BIT_H
#define MC_TO_8BIT_H

#include "body/body-state.h"

/* At the end of its header. False if it is to stay as it is. */
bool mci_may_decode(const mc_body *body);

/* Write the held leaf with its header. False, with nothing written, if it is to stay as it is. */
bool mci_decode_leaf(mc_body *body);

#endif
