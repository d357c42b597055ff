/* Text in the output charset, cut between characters, and escaped as B, Q or percent signs. */
#ifndef MC_TEXT_ESCAPE_H
#define MC_TEXT_ESCAPE_H

#include "header/encode/encoder-state.h"

/* How bytes are written. The two Q forms differ in the characters that they leave alone. */
enum scheme { SCHEME_B, SCHEME_Q_TEXT, SCHEME_Q_PHRASE, SCHEME_PERCENT };

size_t mci_encoded_size(mc_text bytes, enum scheme scheme);

/* For any scheme but B. */
void mci_add_escaped(mc_text bytes, enum scheme scheme, struct buffer *out);

/* Refuse the field unless the charset holds the text. True if the encoder goes on. */
bool mci_check_charset(mc_encoder *encoder, mc_text text);

/* Put the text, in the charset, in encoder->bytes. */
bool mci_convert(mc_encoder *encoder, mc_text text);

/*
 * The size of the longest start of the text that fits the room. Each start is converted by itself,
 * since in a stateful charset its end needs bytes too.
 */
size_t mci_fit(mc_encoder *encoder, mc_text text, enum scheme scheme, size_t room);

/* Add the first `size` bytes of the text to the token, or one character if that is 0; take them. */
void mci_add_start(mc_encoder *encoder, mc_text *text, size_t size, enum scheme scheme);

static inline size_t less(size_t room, size_t taken)
{
    return room > taken ? room - taken : 0;
}

#endif
