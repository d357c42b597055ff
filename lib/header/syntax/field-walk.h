/* The spans of a value, by the kind of its field. */
#ifndef MC_FIELD_WALK_H
#define MC_FIELD_WALK_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/parameters.h"

/* `parameters` is filled for the kinds that have them. The result is mci_walk_addresses()'s. */
bool mci_walk(enum field_kind kind, enum stance stance, mc_text value,
              struct parameters *parameters, const struct visitor *visitor);

#endif
