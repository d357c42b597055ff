/* This module makes the name that a sender gave a file into one that cannot lead out of a folder,
 * and that looks like what it is (RFC 2183 2.3 and 5). */
#ifndef MC_FILE_NAMES_H
#define MC_FILE_NAMES_H

#include "buffer.h"

/* The name is UTF-8, and is changed in place. It may end up empty. */
mc_text mci_safe_file_name(struct buffer *name);

#endif
