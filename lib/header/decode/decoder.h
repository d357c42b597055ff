/* The header decoder's state, and what its files share. */
#ifndef MC_DECODER_H
#define MC_DECODER_H

#include "header/decode/reader.h"

struct mc_decoder {
    struct reader reader;
    bool unfold;
    struct charset output;
    struct buffer unfolded, converted;
    struct buffer decoded; /* one span's text */
    struct buffer line, result, displayed;
    struct buffer items; /* where the texts of a list are in `result` */
    mc_item item;
};

/* Start a call of the interface: unfold a value and settle its raw charset. */
mc_status mci_decoder_begin(mc_decoder *decoder, enum field_kind kind, mc_text *value);

/* Put what `result` holds from an offset on in the output charset. */
void mci_decoder_display(mc_decoder *decoder, size_t start);

/* End a call whose answer is in `result`. */
mc_status mci_decoder_end(mc_decoder *decoder, mc_text *result);

enum purpose { FOR_PRINTING, FOR_A_MESSAGE };

/* Add a value to `out`, decoded and with its structure intact. True if anything needed work. */
bool mci_rewrite(mc_decoder *decoder, enum field_kind kind, mc_text value, enum purpose purpose,
                 struct buffer *out);

/* Whether a value that was converted whole may replace the raw one in a message. */
bool mci_may_replace(mc_decoder *decoder, enum field_kind kind, mc_text raw, mc_text converted);

/* Fill `out` with a type, disposition, encoding, version or date alone. */
void mci_bare_token(struct reader *reader, enum field_kind kind, mc_text value, struct buffer *out);

#endif
