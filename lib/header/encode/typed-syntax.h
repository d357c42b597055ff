/* This module finds the tokens and addresses in a list as a person has typed it, and writes an
 * address in its plain form. Each function whose name ends in _end returns the offset past what it
 * has found, or 0. */
#ifndef MC_TYPED_SYNTAX_H
#define MC_TYPED_SYNTAX_H

#include "header/syntax/lexer.h"

/* In a tidied list, these stand for a " and a ( that open nothing. UTF-8 never has them. */
#define LONE_QUOTE '\xfe'
#define LONE_PARENTHESIS '\xff'
#define LONE_SIGNS "\xfe\xff"

/* These end an item of the list. */
#define ITEM_ENDS ",;\n"

static inline bool is_atom_at(mc_text text, size_t offset)
{
    return offset < text.size && !is_one_of(text.data[offset], SPECIALS) &&
           !is_one_of(text.data[offset], " \t\r\n" LONE_SIGNS);
}

/* Whether a quoted string or comment has its signs where people put them, and not inside words. */
static inline bool stands_apart(mc_text text, size_t start, size_t end)
{
    return !(start && is_atom_at(text, start - 1)) && !is_atom_at(text, end);
}

static inline bool is_smiley(mc_text text, size_t parenthesis)
{
    const mc_text before = text_slice(text, 0, parenthesis);

    return text_ends(before, TEXT(":")) || text_ends(before, TEXT(":-"));
}

/* A quoted string or comment, as `opener` says, if it is closed. */
size_t mci_closed_end(mc_text text, size_t start, char opener);

/* An atom, a quoted string, a comment, blanks or a sign. A backslash stays with its quote. */
size_t mci_typed_token_end(mc_text text, size_t start);

/* The offset past any blanks and comments. A line break is neither. */
size_t mci_skip_spacing(mc_text text, size_t offset);

/* Whether only blanks and comments come before the end of the item. */
bool mci_ends_item(mc_text text, size_t offset);

/* The obsolete syntax allows blanks and comments beside each dot and @. */
enum spacing { TIGHT, SPACED };

/* An address with no angle brackets, and one with them. */
size_t mci_bare_end(mc_text text, size_t start, enum spacing spacing);
size_t mci_bracketed_end(mc_text text, size_t bracket);

/* One word with no capital, such as root, which ends its item: an address on this host. */
size_t mci_local_end(mc_text text, size_t start);

enum address_form { ADDRESS_MODERN, ADDRESS_OBSOLETE, ADDRESS_DOUBTFUL };

/* Add an address that one of those three has found, without its brackets, route and spacing. */
enum address_form mci_add_plain_address(mc_text written, struct buffer *out);

#endif
