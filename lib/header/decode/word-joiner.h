/* The bytes that encoded-words hold. Charsets are not looked at here. */
#ifndef MC_WORD_JOINER_H
#define MC_WORD_JOINER_H

#include "header/syntax/encoded-words.h"

/* Joins the bytes of neighbouring words, whose sender may have cut an escape or a group. */
struct joiner {
    struct buffer *bytes;
    bool base64;
    unsigned held; /* characters of the open escape or group */
    unsigned bits; /* B: those characters' values. Q: the digit */
    bool lost;     /* a B character was left over */
};

void mci_join_word(struct joiner *joiner, const struct word *word);
void mci_join_end(struct joiner *joiner);

#endif
