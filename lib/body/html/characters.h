/* The kinds of character that the words of HTML are sorted into. */
#ifndef MC_HTML_CHARACTERS_H
#define MC_HTML_CHARACTERS_H

#include "text.h"

enum character_kind {
    CHARACTER_ORDINARY,
    CHARACTER_SPACE,
    CHARACTER_NO_BREAK_SPACE,
    CHARACTER_FILLER,    /* it shows nothing, and would hide a word from grep */
    CHARACTER_NON_JOINER /* it is part of the spelling in Persian, and a filler after a space */
};

enum character_kind mci_character_kind(uint32_t c);

/*
 * The size of a start of the text that has only ordinary characters, with single spaces between
 * them. It need not be the longest. The text is UTF-8 in whole characters, and so is that start.
 */
size_t mci_ordinary_size(mc_text text);

/* Beyond ASCII, all that is outside Unicode's blocks of punctuation and symbols counts as one. */
bool mci_is_letter_or_digit(uint32_t c);

#endif
