/* A stub is a short alternative, such as "View this in your browser", that lacks most of what its
 * HTML says. This module holds the text of that HTML, and counts the words that are missing. */
#ifndef MC_STUB_H
#define MC_STUB_H

#include "body/stages/hold.h"

/* An alternative that gives this many bytes is no stub. */
enum { STUB_LIMIT = 2000 };

/* A word is known by its hash. If two have the same, one is only not counted as missing. */
struct word_reader {
    uint64_t hash;
    bool is_in_word;
    enum { AMONG_WORDS, AFTER_BRACKET, IN_TARGET } place;
};

/* This starts as zeros. */
struct stub {
    struct hold html_text;
    /* Private: */
    struct buffer own_words; /* a table of the hashes of the short text's words */
    struct word_reader reader;
    uint64_t words, missing_words;
};

void mci_stub_init(struct stub *stub, struct pool *pool, struct store *store);

/* Take the whole of a short text, which ends with a line end. */
void mci_stub_start(struct stub *stub, mc_text text);

/* Take a piece of the HTML's text, in whole characters. Returns what could not be held. */
mc_text mci_stub_add_html(struct stub *stub, mc_text piece);

/* Whether the short text lacks over half of the words that have come, and at least four. */
bool mci_stub_hides_html(const struct stub *stub);

/* Get ready for another alternative. */
void mci_stub_forget_html(struct stub *stub);

#endif
