/* The spans of an address list (RFC 5322 3.4) or a list of keywords, however damaged. */
#ifndef MC_ADDRESSES_H
#define MC_ADDRESSES_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/spans.h"

/* Addresses that have no angle brackets, and the text that senders leave around them. */

/* Like mci_token(), but a domain literal is one token. */
size_t mci_address_token_end(mc_text text, size_t start);

/* Where an address, id or URL in angle brackets ends, if its > is there or not. */

/* Each takes the offset of a <, and gives the offset past what belongs to it. */
size_t mci_address_end(mc_text text, size_t offset, enum stance stance);
size_t mci_id_end(mc_text text, size_t offset, bool url, enum stance stance);

/* Whether the text starts as "</O=ACME/OU=..." does: a path in Exchange's directory. */
bool mci_is_exchange_path(mc_text text);

/* True if raw specials tear a name's word apart, which happens only AS_WRITTEN. */
bool mci_walk_addresses(mc_text value, enum field_kind kind, enum stance stance,
                        const struct visitor *visitor);

#endif
