/* This module finds the encoded-words of RFC 2047, as senders and mail logs write them, and tells
 * whether one is legal. It decodes nothing. */
#ifndef MC_ENCODED_WORDS_H
#define MC_ENCODED_WORDS_H

#include "buffer.h"

enum { WORD_MAX = 75, WORD_LINE_MAX = 76 }; /* RFC 2047 section 2 */

/* The places of RFC 2047 section 5, and all the others. */
enum context { IN_TEXT, IN_COMMENT, IN_PHRASE, IN_BARRED_PLACE };

struct word {
    size_t start, end;
    mc_text label; /* the charset's label, without a language */
    mc_text payload;
    bool base64;
};

/* Whether "=?label?Q?" or "=?label?B?" stands at an offset. */
bool mci_word_starts(mc_text text, size_t offset);

/* If a word starts at the offset, describe it as a word with no text, and return true. */
bool mci_word_open(mc_text text, size_t offset, struct word *word);

/* Find a word as senders write them: exactly at an offset, or anywhere from it on. */
bool mci_word_at(mc_text text, size_t offset, struct word *word);
bool mci_word_find(mc_text text, size_t offset, struct word *word);

/* Whether the text is one word or more, and blanks. */
bool mci_is_all_words(mc_text text);

/* Only B text with characters of neither alphabet is unreadable. */
bool mci_word_is_readable(const struct word *word);

/* Whether it is whole groups of base64, with no other byte and the right padding. */
bool mci_is_exact_base64(mc_text text);

/* Whether the whole token is one word that RFC 2047 sections 2, 4 and 5 allow there. */
bool mci_word_is_legal(mc_text token, enum context context, struct word *word);

/* Whether a byte may stand for itself in Q text. */
bool mci_q_allows(char c, enum context context);

/* Fill `out` with a value less the folds that cut a Q character in two. False means it has none. */
bool mci_drop_cutting_folds(mc_text value, struct buffer *out);

/* Mail logs write folds as text. Return the offset past white space and such a fold. */
size_t mci_skip_log_fold(mc_text text, size_t offset);

/* Mail logs cut long fields short. Tell whether a word that lost its end starts at an offset. */
bool mci_cut_word_at(mc_text text, size_t offset, struct word *word);

#endif
