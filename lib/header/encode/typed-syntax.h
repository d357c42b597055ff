/* This module finds the quotes, comments and addresses in a list as a person has typed it. */
#ifndef MC_TYPED_SYNTAX_H
#define MC_TYPED_SYNTAX_H

#include "header/syntax/lexer.h"

/* The obsolete syntax allows blanks and comments beside each dot and @. */
enum spacing { TIGHT, SPACED };

bool mci_nests_too_deep(mc_text text);
bool mci_stands_apart(mc_text text, size_t start, size_t end);
bool mci_is_smiley(mc_text text, size_t parenthesis);
size_t mci_enclosure_end(mc_text text, size_t start);
size_t mci_skip_typed_comments(mc_text text, size_t offset);
size_t mci_typed_token_end(mc_text text, size_t start);
size_t mci_bare_end(mc_text text, size_t start, enum spacing spacing);
size_t mci_local_end(mc_text text, size_t start);
bool mci_ends_item(mc_text text, size_t offset);
size_t mci_bracketed_end(mc_text text, size_t bracket);

#endif
