/* The messages of a Maildir. */
#ifndef CMD_MAILDIR_H
#define CMD_MAILDIR_H

#include <stdbool.h>

typedef void maildir_visitor(const char *path, const void *state);

/* Visit the files of cur/ and new/ in the order of their names. False if there is no cur/. */
bool maildir_each(const char *folder, maildir_visitor *visit, const void *state);

#endif
