/* What the start of a text says about its own charset. */
#ifndef MC_SELF_LABEL_H
#define MC_SELF_LABEL_H

#include "charset/labels.h"

enum { MARK_MAX = 4, META_REACH = 1024 /* as in the HTML Standard */ };

/* "UTF-16" or "UTF-32" if it starts with the byte-order mark of one; else NULL. */
const char *mci_wide_mark(mc_text start);

/* The label in the first <meta> tag that has one, or an empty text. The HTML is in lower case. */
mc_text mci_meta_label(mc_text html);

#endif
