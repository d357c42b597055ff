/* This module reads all that a Content-Type value says about how to take its body apart. */
#ifndef MC_MEDIA_H
#define MC_MEDIA_H

#include "mimecodec.h"

enum { TYPE_MAX = 255 }; /* RFC 6838 4.2 */

/* This is what one Content-Type value says. The texts last until the decoder's next call. */
struct media {
    mc_text type; /* It is in lower case, and empty if it is invalid. */
    mc_text charset, boundary;
    bool has_two_boundaries;
    bool is_flowed, deletes_space; /* RFC 3676 */
    bool encoded;                  /* The value was nothing but encoded-words. */
};

struct media mci_read_media(mc_decoder *decoder, mc_text value);

#endif
