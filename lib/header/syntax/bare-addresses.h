/* Addresses that have no angle brackets, and the text that senders leave around them. */
#ifndef MC_BARE_ADDRESSES_H
#define MC_BARE_ADDRESSES_H

#include "header/syntax/spans.h"

/* Like mci_token(), but a domain literal is one token. */
size_t mci_address_token_end(mc_text text, size_t start);

/* An address ends at white space after its domain, since a comma may be lost. */
size_t mci_bare_address_end(mc_text text, size_t start);

/* Where the address starts in "Front Desk desk@example.org"; 0 if no name is before it. */
size_t mci_name_before_address(mc_text text);

/* One plain word, such as root, is an address on this host. */
bool mci_is_local_address(mc_text text);

void mci_walk_bare_addresses(mc_text text, enum stance stance, const struct visitor *visitor);

#endif
