/* The rules of bodydecode(1): a text becomes 8-bit UTF-8, where that loses nothing. */
#ifndef MC_TO_8BIT_H
#define MC_TO_8BIT_H

#include "body/rewrite/plan.h"

struct plan mci_plan_decoding(const struct leaf *leaf);

#endif
