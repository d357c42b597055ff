/* This module opens what a command reads, one source after another: files, folders, standard input
 * or a string. It reports those that cannot be read. */
#ifndef CMD_SOURCES_H
#define CMD_SOURCES_H

#include "folders.h"
#include "input.h"

struct sources {
    char **files; /* The list ends with NULL. An empty list means standard input. */
    const char *string;
    bool suggest_string;    /* Suggest -s if a missing file's name looks like text. */
    bool by_lines;          /* Each line is to be answered at once. */
    folder_walker *folders; /* folder_each, or NULL for a command that reads none */
    size_t first_read;      /* 0 starts with a small read, which suits a short header. */
};

typedef void input_handler(struct input *input, void *state);

bool names_standard_input(const char *name);

/* Whether standard input is a pipe, or a file that is not empty. */
bool standard_input_may_have_data(void);

/* Call `handle` for each source that can be read. */
void sources_each(const struct sources *sources, input_handler *handle, void *state);

#endif
