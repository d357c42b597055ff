/* This module writes the name before a typed address, with the quotes that it needs. */
#ifndef MC_TYPED_NAMES_H
#define MC_TYPED_NAMES_H

#include "buffer.h"

bool mci_has_like_address(mc_text name);
void mci_add_typed_name(mc_text name, struct buffer *out);

#endif
