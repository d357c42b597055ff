/* Most of a body holds nothing of interest to a stage. These functions pass over such long
 * stretches with a kernel. */
#ifndef MC_SKIP_H
#define MC_SKIP_H

#include "kernel.h"
#include "text.h"

/* This is like mci_search(), for a text that may be long. */
size_t mci_search_far(mc_text text, size_t start, mc_text wanted);

/* The size of a start that has only printable ASCII, tabs and LFs. It need not be the longest. */
size_t mci_skip_plain_lines(mc_text text);

#endif
