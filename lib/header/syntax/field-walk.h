/* This module cuts a value into spans by the syntax of its field. It is the one way in to the
 * syntax of addresses, ids and parameters. */
#ifndef MC_FIELD_WALK_H
#define MC_FIELD_WALK_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/parameters.h"

/* `parameters` is filled for the kinds that have them. The result is as for
 * mci_walk_addresses(). */
bool mci_walk(enum field_kind kind, enum stance stance, mc_text value,
              struct parameters *parameters, const struct visitor *visitor);

#endif
