/* What one Content-Type or Content-Transfer-Encoding value says. */
#ifndef MC_LABEL_VALUES_H
#define MC_LABEL_VALUES_H

#include "header/decode/decoder.h"
#include "message/entity.h"

/* The texts last until the decoder's next call. */
struct media {
    mc_text type; /* in lower case; empty if it is invalid */
    mc_text charset, boundary;
    bool has_two_boundaries;
    bool is_flowed, deletes_space; /* RFC 3676 */
    bool encoded;                  /* the value was nothing but encoded-words */
};

struct media mci_read_media(mc_decoder *decoder, mc_text value);

enum encoding mci_read_encoding(mc_text value);

#endif
