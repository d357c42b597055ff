/* The rules of bodyencode(1): a leaf gets a form that 7-bit transport can carry. */
#ifndef MC_TO_7BIT_H
#define MC_TO_7BIT_H

#include "body/rewrite/plan.h"

struct plan mci_plan_encoding(const struct leaf *leaf);

#endif
