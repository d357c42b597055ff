/* The spans of a list of ids (RFC 5322 3.6.4) or of URLs (RFC 2369). */
#ifndef MC_ID_LIST_H
#define MC_ID_LIST_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/spans.h"

void mci_walk_ids(mc_text value, enum field_kind kind, enum stance stance,
                  const struct visitor *visitor);

#endif
