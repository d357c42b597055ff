/* The files of bodyencode -a. */
#ifndef CMD_ATTACHMENT_H
#define CMD_ATTACHMENT_H

#include "mimecodec.h"

struct attachment {
    const char *path;
    int fd;
};

/* Open the file and give it to the body, or end the program. It must then stay where it is. */
void attachment_open(struct attachment *attachment, mc_body *body);

#endif
