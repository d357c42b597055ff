/* This module lists and opens the files of a folder. In a Maildir, a mail reader may be moving and
 * renaming them meanwhile, and each must still be visited once. */
#ifndef CMD_FOLDERS_H
#define CMD_FOLDERS_H

#include <stdbool.h>

struct folder_file {
    const char *path;
    int fd; /* This is the visitor's to close. It is negative, with errno, if opening failed. */
    bool in_maildir;
};

typedef void folder_visitor(struct folder_file file, const void *state);

/* Visit the regular files of cur/ and new/, or with no cur/ the folder's own, in the order of their
 * names. A warning tells of subfolders, unless they are among the `operands`, which end with NULL.
 */
typedef void folder_walker(const char *folder, char *const *operands, folder_visitor *visit,
                           const void *state);
folder_walker folder_each;

#endif
