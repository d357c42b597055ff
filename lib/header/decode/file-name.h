/* What a program wants of a file name that a sender gave. */
#ifndef MC_FILE_NAME_H
#define MC_FILE_NAME_H

#include "buffer.h"

/* Take the directories out of the name in the buffer (RFC 2183 2.3). It may end up empty. */
void mci_drop_directories(struct buffer *name);

#endif
