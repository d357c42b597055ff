/* The spans of an address list (RFC 5322 3.4) or a list of keywords, however damaged. */
#ifndef MC_ADDRESS_LIST_H
#define MC_ADDRESS_LIST_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/spans.h"

/* True if raw specials tear a name's word apart, which happens only AS_WRITTEN. */
bool mci_walk_addresses(mc_text value, enum field_kind kind, enum stance stance,
                        const struct visitor *visitor);

#endif
