/* This module lists and opens the messages of a Maildir. A mail reader may be moving and renaming
 * them meanwhile, and each must still be visited once. */
#ifndef CMD_MAILDIR_H
#define CMD_MAILDIR_H

#include <stdbool.h>

/* The descriptor is the visitor's to close. It is negative, with errno, if opening failed. */
typedef void maildir_visitor(const char *path, int fd, const void *state);

/* Visit the files of cur/ and new/ in the order of their names. False if there is no cur/. */
typedef bool maildir_walker(const char *folder, maildir_visitor *visit, const void *state);
maildir_walker maildir_each;

#endif
