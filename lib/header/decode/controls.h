/* Keeping control characters out of decoded text. */
#ifndef MC_CONTROLS_H
#define MC_CONTROLS_H

#include "header/decode/reader.h"

bool mci_has_control(mc_text text);

/* Replace the controls in `out` from an offset on. True if there were any. */
bool mci_make_safe(struct reader *reader, struct buffer *out, size_t start);

#endif
