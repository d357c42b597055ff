/* What the start of a text says about its own charset. */
#ifndef MC_SELF_LABEL_H
#define MC_SELF_LABEL_H

#include "charset/labels.h"

enum { MARK_MAX = 4, META_REACH = 1024 /* as in the HTML Standard */ };

/* "UTF-16" or "UTF-32" if it starts with the byte-order mark of one; else NULL. */
const char *mci_wide_mark(mc_text start);

/* What the first <meta> tag with a label names, within META_REACH bytes; or FORM_ASCII. */
struct charset mci_meta_charset(mc_text html);

#endif
