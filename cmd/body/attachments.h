/* The message that files are attached to. */
#ifndef CMD_ATTACHMENTS_H
#define CMD_ATTACHMENTS_H

#include "job.h"
#include "mimecodec.h"

/* The files of bodyencode -a and -A. */
struct attachment {
    const char *option; /* for diagnostics */
    const char *path, *name;
    int fd;
};

/* From the value of -a, and of -A. One that is malformed is bad usage. */
struct attachment attachment_of_file(const char *path);
struct attachment attachment_of_pair(const char *pair);

bool attachment_is_standard_input(const struct attachment *attachment);

/* Open the file and give it to the body, or end the program. It must then stay where it is. */
void attachment_open(struct attachment *attachment, mc_body *body);

/* Give the job all of an input, and say if it does not look like mail or gains no files. */
void take_draft(struct job *job, struct input *input, const struct mail_options *options);

#endif
