/* This module finds the names and addresses in an address list (RFC 5322 3.4), however damaged it
 * is. It reads a list of keywords too, and finds the end of an id in angle brackets. */
#ifndef MC_ADDRESSES_H
#define MC_ADDRESSES_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/spans.h"

/* Nearly every address is simple: ASCII atoms, dots and @, with no ? that could be part of an
 * encoded-word. Return the offset past such text, which needs no closer look. */
size_t mci_skip_simple_address(mc_text text, size_t offset);

/* This is like mci_token(), but a domain literal is one token. */
size_t mci_address_token_end(mc_text text, size_t start);

/* Each takes the offset of a <, and returns the offset past what belongs to it, closed or not. */
size_t mci_address_end(mc_text text, size_t offset, enum stance stance);
size_t mci_id_end(mc_text text, size_t offset, bool url, enum stance stance);

/* Whether the text starts as "</O=ACME/OU=..." does: a path in Exchange's directory. */
bool mci_is_exchange_path(mc_text text);

/* Visit the spans of a list. Returns true if, AS_WRITTEN, raw specials tear a name's word apart. */
bool mci_walk_addresses(mc_text value, enum field_kind kind, enum stance stance,
                        const struct visitor *visitor);

#endif
