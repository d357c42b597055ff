/* The fields whose value is a token or two, without their comments. */
#ifndef MC_BARE_TOKEN_H
#define MC_BARE_TOKEN_H

#include "header/decode/reader.h"
#include "header/syntax/field-kinds.h"

/* Fill `out` with a type, disposition, encoding, version or date alone. */
void mci_bare_token(struct reader *reader, enum field_kind kind, mc_text value, struct buffer *out);

#endif
