/* A file as a part of a multipart. */
#ifndef CMD_ATTACHMENT_H
#define CMD_ATTACHMENT_H

#include "mimecodec.h"

struct attachment {
    const char *path;
    int fd;
    char *header; /* with its empty line */
};

/*
 * Open the file and make its header, or end the program. `charset` is that of a name that is not
 * UTF-8, or NULL.
 */
void attachment_open(struct attachment *attachment, const char *charset);

/* Print its header and its body, with these line ends. */
void attachment_print(const struct attachment *attachment, bool crlf);

#endif
