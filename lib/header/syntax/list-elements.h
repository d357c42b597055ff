/* The stretches of an address list between its separators and angle brackets. */
#ifndef MC_LIST_ELEMENTS_H
#define MC_LIST_ELEMENTS_H

#include "header/syntax/field-kinds.h"
#include "header/syntax/spans.h"

struct element {
    size_t start, end;
    size_t raw_start; /* of words right before a <, whose specials are text; else the list's size */
    bool at;          /* outside quotes and comments */
    bool comma_in_word;
    bool like_address, joined; /* see struct span */
    bool torn;                 /* it has such words, and AS_WRITTEN their specials part them */
};

struct element_scanner {
    mc_text value;
    enum field_kind kind;
    enum stance stance;
    /* What was found not to hold is not tried again before these offsets, to stay linear. */
    size_t commas_from, raw_from, joins_from;
};

/* `separated` is false right after an address. */
struct element mci_next_element(struct element_scanner *list, size_t start, bool separated);

#endif
