/* This module lists and opens the messages of a Maildir. A mail reader may be moving and renaming
 * them meanwhile, and each must still be visited once. */
#ifndef CMD_FOLDERS_H
#define CMD_FOLDERS_H

#include <stdbool.h>

/* The descriptor is the visitor's to close. It is negative, with errno, if opening failed. */
typedef void folder_visitor(const char *path, int fd, const void *state);

/* Visit the files of cur/ and new/ in the order of their names. False if there is no cur/. */
typedef bool folder_walker(const char *folder, folder_visitor *visit, const void *state);
folder_walker folder_each;

#endif
