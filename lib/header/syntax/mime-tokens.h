/* This module reads the token or two before any parameters: a media type, an encoding or a
 * disposition (RFC 2045 sections 5 and 6, RFC 2183). */
#ifndef MC_MIME_TOKENS_H
#define MC_MIME_TOKENS_H

#include "header/syntax/lexer.h"

/* Add "type/subtype", or a single token. An invalid value returns false and leaves rubbish. */
bool mci_take_type(mc_text value, struct buffer *out);
bool mci_take_single(mc_text value, struct buffer *out);

/* Whether it is a Content-Type value just as RFC 2045 5.1 has it, or but for a last semicolon. */
bool mci_is_exact_type(mc_text value);

/* The label at the start of a charset parameter's value. */
mc_text mci_charset_token(mc_text value);

#endif
