/* The header of the part that an attached file becomes. */
#ifndef MC_FILE_HEADER_H
#define MC_FILE_HEADER_H

#include "body/context.h"
#include "body/stages/checks.h"

struct file_labels {
    const char *name, *type;
    const char *charset; /* or NULL */
    unsigned flags;      /* MC_COMPAT */
};

/* Whether it is "type/subtype" and no more. */
bool mci_is_file_type(const char *type);

/* The given type or else the name's, but never one that may not be base64. */
const char *mci_choose_file_type(const char *name, const char *given);

/* The label for a text file, or NULL if it needs none or nothing tells it. */
const char *mci_choose_file_charset(const struct census *census, const struct charset *fallback);

/* Add the header, with LF and with its empty line. */
mc_status mci_add_file_header(struct body_context *context, const struct file_labels *labels,
                              struct buffer *out);

#endif
