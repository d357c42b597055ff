/* Text as an RFC 2231 parameter, in sections if it needs them. */
#ifndef MC_RFC2231_WRITER_H
#define MC_RFC2231_WRITER_H

#include "header/encode/encoder-state.h"

void mci_put_sections(mc_encoder *encoder, mc_text name, mc_text text, bool more_follows);

#endif
