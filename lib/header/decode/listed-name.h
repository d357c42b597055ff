/* A name as a list of addresses gives it: unquoted, with one space for each run of raw blanks. */
#ifndef MC_LISTED_NAME_H
#define MC_LISTED_NAME_H

#include "header/decode/reader.h"

/* Each adds the name to `out`, and overwrites `scratch`. */
void mci_read_listed_name(struct reader *reader, const struct span *name, struct buffer *scratch,
                          struct buffer *out);
void mci_read_comment_as_name(struct reader *reader, mc_text comment, struct buffer *scratch,
                              struct buffer *out);

#endif
