/* What a command reads: files, standard input or a string. */
#ifndef CMD_SOURCES_H
#define CMD_SOURCES_H

#include "input.h"
#include "maildir.h"

struct sources {
    char **files; /* ends with NULL; none means standard input */
    const char *string;
    bool suggest_string;      /* for a missing file whose name looks like text */
    maildir_reader *maildirs; /* maildir_each, or NULL for a command that reads none */
    size_t first_read;        /* 0 for a small one, so that a short header costs little */
};

typedef void input_job(struct input *input, void *state);

bool names_standard_input(const char *name);
bool standard_input_is_pipe(void);

/* Run the job on each source that can be read. */
void sources_each(const struct sources *sources, input_job *job, void *state);

#endif
