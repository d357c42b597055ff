/* This module opens the files of bodyencode -a and -A, finds their types, and reads the draft that
 * they are attached to. The library writes the multipart. */
#ifndef CMD_ATTACHMENTS_H
#define CMD_ATTACHMENTS_H

#include "job.h"
#include "mimecodec.h"

struct attachment {
    const char *option; /* "-a" or "-A", as diagnostics name it */
    const char *path, *name;
    int fd;
};

/* These read the value of -a and of -A. A malformed value is bad usage. */
struct attachment attachment_of_file(const char *path);
struct attachment attachment_of_pair(const char *pair);

bool attachment_is_standard_input(const struct attachment *attachment);

/* Open the file and give it to the body, or end the program. The struct must not move
 * afterwards. */
void attachment_open(struct attachment *attachment, mc_body *body);

/* Give the job all of an input, and warn if it does not look like mail or gains no files. */
void take_draft(struct job *job, struct input *input, const struct mail_options *options);

#endif
