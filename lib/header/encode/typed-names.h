/* This module writes the name before a typed address, with the quotes that it needs, and looks for
 * another address in it. A name is a piece of a tidied list. */
#ifndef MC_TYPED_NAMES_H
#define MC_TYPED_NAMES_H

#include "buffer.h"

void mci_add_typed_name(mc_text name, struct buffer *out);

enum name_holds {
    HOLDS_NO_ADDRESS,
    HOLDS_START_OF_ADDRESS, /* A word ends in an @. */
    HOLDS_ADDRESS           /* It may be a malformed one. */
};

/* Look outside the name's quotes and comments. `own` is an address that does not count. */
enum name_holds mci_address_in_name(mc_text name, mc_text own);

#endif
