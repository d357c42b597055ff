/* The files that are to be attached, and the parts that they become. */
#ifndef MC_ATTACHMENTS_H
#define MC_ATTACHMENTS_H

#include "body/context.h"

/* Starts as zeros, but for its flags. */
struct attachments {
    unsigned flags; /* MC_COMPAT */
    size_t count;
    bool read_failed;
    /* Private: */
    struct buffer files;   /* struct file */
    struct buffer headers; /* of all of them, with LF */
    struct buffer piece;
    struct transfer encoding;
};

/* As mc_body_attach(). */
mc_status mci_attachments_add(struct attachments *list, struct body_context *context,
                              const char *name, const char *type, mc_file_reader *read,
                              void *state);

/* The headers of all the parts, in a row. */
mc_text mci_attachments_headers(const struct attachments *list);

/* The header of one part, with LF and with its empty line. */
mc_text mci_attachment_header(const struct attachments *list, size_t index);

/* Write its body. */
void mci_attachment_write(struct attachments *list, struct body_context *context, size_t index,
                          bool has_crlf, struct sink out);

#endif
