/* This module undoes the Q and B encodings of encoded-words. */
#ifndef MC_WORD_BYTES_H
#define MC_WORD_BYTES_H

#include "buffer.h"
#include "header/syntax/encoded-words.h"

/* A joiner decodes neighbouring words to bytes. Their sender may have cut an escape or a group. */
struct joiner {
    struct buffer *bytes;
    bool base64;
    unsigned held; /* characters of the open escape or group */
    unsigned bits; /* the values of those characters in B, or the digit in Q */
    bool lost;     /* A B character was left over. */
};

void mci_join_word(struct joiner *joiner, const struct word *word);

/* End an open Q escape or B group. The start of an escape is copied as text; a group's bytes have
 * been written already. */
void mci_join_end(struct joiner *joiner);

/* Whether a word is short, and its bytes are valid UTF-8 with no help from its neighbours. */
bool mci_word_is_whole_utf8(const struct word *word);

#endif
