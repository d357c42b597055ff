/* The four-byte codes of GB18030. musl's iconv misreads many of them, and is slow on the rest. */
#ifndef MC_GB18030_H
#define MC_GB18030_H

#include "text.h"

/* Whether the bytes start with the shape of such a code. */
bool mci_gb18030_is_four_bytes(mc_text bytes);

/* Its character; NOT_A_CHARACTER or more if it has none. */
uint32_t mci_gb18030_character(mc_text bytes);

#endif
