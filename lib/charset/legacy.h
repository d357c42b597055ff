/* This module reads the stateless legacy charsets, whose characters we can tell by their shape. It
 * asks iconv about most of them, and has its own tables where iconvs fail. */
#ifndef MC_LEGACY_H
#define MC_LEGACY_H

#include "charset/descriptors.h"
#include "charset/unicode.h"

/* The form must be one from FORM_SINGLE_BYTE to FORM_EUC_JP. */
void mci_read_legacy(struct converter *converter, struct descriptor *descriptor,
                     enum charset_form form, struct portion *portion);

#endif
