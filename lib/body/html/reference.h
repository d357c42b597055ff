/* One character reference, from after its & (HTML Standard 13.2.5.72 to 13.2.5.80). */
#ifndef MC_REFERENCE_H
#define MC_REFERENCE_H

#include "buffer.h"
#include "text.h"

/*
 * The names of character references that HTML 4 had. Their characters are those of the WHATWG HTML
 * Standard 13.5 (CC BY 4.0).
 */
enum { REFERENCE_NAME_MAX = 15, OLD_NAME_MAX = 6 };

enum reference_state { IN_REFERENCE_NAME, AFTER_HASH, AFTER_HASH_X, IN_NUMBER, REFERENCE_ENDED };

struct reference {
    enum reference_state state;
    bool is_in_attribute;
    char held[1 + REFERENCE_NAME_MAX]; /* as it was written, up to any digits of a number */
    size_t held_size;
    unsigned base;
    uint32_t number;
    struct buffer text; /* once it has ended: its character, or itself if it is no reference */
};

/* The caller has put `text` in a pool. */
void mci_reference_start(struct reference *reference, bool is_in_attribute);

/* Take a piece from an offset on, until the reference ends. Returns the offset of the rest. */
size_t mci_reference_take(struct reference *reference, mc_text piece, size_t offset);

/* End it at the end of the input. */
void mci_reference_finish(struct reference *reference);

#endif
