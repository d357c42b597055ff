/* This module has the header decoder's state and settings, and the steps with which each of its
 * calls starts and ends. The calls are in field-decode.c and item-lists.c. */
#ifndef MC_DECODER_H
#define MC_DECODER_H

#include "header/decode/reader.h"
#include "header/syntax/field-kinds.h"

/* Each field of a header may give the same Content-Type value, which is then read only once. */
struct known_type {
    struct charset charset;
    size_t size; /* This is 0 if none is known. */
    char value[LINE_MAX_BYTES];
};

struct mc_decoder {
    struct reader reader;
    bool unfold;
    struct charset output;
    struct buffer unfolded, converted;
    struct buffer decoded; /* one span's text */
    struct buffer line, result, displayed;
    struct buffer items; /* where the texts of a list are in `result` */
    mc_item item;
    struct known_type known_type;
    /* A second decoder reads what this one has rewritten. It is made when it is first needed. */
    mc_decoder *checker;
    struct buffer old_reading, new_reading; /* Only a checker uses these. */
};

/* Start a call of the interface. */
void mci_decoder_reset(mc_decoder *decoder);

/* Unfold a value in place, and give the text to take apart. */
mc_text mci_decoder_prepare(mc_decoder *decoder, enum field_kind kind, mc_text *value);

/* The text to take apart, for an unfolded value that a sender may have encoded whole. */
mc_text mci_decode_if_wholly_encoded(mc_decoder *decoder, enum field_kind kind, mc_text value);

/* Reset, prepare and decode if wholly encoded, for a value that is to be printed. */
mc_status mci_decoder_begin(mc_decoder *decoder, enum field_kind kind, mc_text *value);

/* Put what `result` holds from an offset on in the output charset. */
void mci_decoder_display(mc_decoder *decoder, size_t start);

/* End a call whose answer is in `result`. */
mc_status mci_decoder_end(mc_decoder *decoder, mc_text *result);

#endif
