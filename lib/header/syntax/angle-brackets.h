/* Where an address, id or URL in angle brackets ends, if its > is there or not. */
#ifndef MC_ANGLE_BRACKETS_H
#define MC_ANGLE_BRACKETS_H

#include "header/syntax/spans.h"

/* Each takes the offset of a <, and gives the offset past what belongs to it. */
size_t mci_address_end(mc_text text, size_t offset, enum stance stance);
size_t mci_id_end(mc_text text, size_t offset, bool url, enum stance stance);

/* Whether the text starts as "</O=ACME/OU=..." does: a path in Exchange's directory. */
bool mci_is_exchange_path(mc_text text);

#endif
