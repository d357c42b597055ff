/* The spans of an address list (RFC 5322 3.4) or a list of keywords, however damaged. */
#ifndef MC_ADDRESS_LIST_H
#define MC_ADDRESS_LIST_H

#include "header/syntax/spans.h"

void mci_walk_addresses(mc_text value, bool keywords, const struct visitor *visitor);

#endif
