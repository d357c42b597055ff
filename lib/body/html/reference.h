/* This module reads one character reference, such as &amp; or &#233;, from after its &. It follows
 * the HTML Standard 13.2.5.72 to 13.2.5.80, and takes its input in pieces. */
#ifndef MC_REFERENCE_H
#define MC_REFERENCE_H

#include "body/html/reference-names.h"
#include "buffer.h"
#include "text.h"

enum reference_state { IN_REFERENCE_NAME, AFTER_HASH, AFTER_HASH_X, IN_NUMBER, REFERENCE_ENDED };

struct reference {
    enum reference_state state;
    bool is_in_attribute;
    char held[1 + REFERENCE_NAME_MAX]; /* what has come, up to any digits */
    size_t held_size;
    unsigned base;
    uint32_t number;
    struct buffer text; /* its character once it has ended, or itself if it is no reference */
};

/* The caller has put `text` in a pool. */
void mci_reference_start(struct reference *reference, bool is_in_attribute);

/* Take a piece from an offset on, until the reference ends. Returns the offset of the rest. */
size_t mci_reference_take(struct reference *reference, mc_text piece, size_t offset);

/* End the reference at the end of the input. */
void mci_reference_finish(struct reference *reference);

#endif
