/* This module keeps the list of files that are to be attached, and makes a part of each: a header
 * with its type and name, and a body in base64. */
#ifndef MC_ATTACHMENTS_H
#define MC_ATTACHMENTS_H

#include "body/context.h"
#include "body/text-charset.h"

/* This starts as zeros, but for its flags. */
struct attachments {
    unsigned flags; /* MC_COMPAT or 0 */
    size_t count;
    bool read_failed;
    /* Private: */
    struct buffer files;   /* an array of struct file */
    struct buffer headers; /* the headers of all the parts, with LF */
    struct buffer piece;
    struct transfer encoding;
    struct charset_search search;
};

/* This does the work of mc_body_attach(). */
mc_status mci_attachments_add(struct attachments *list, struct body_context *context,
                              const char *name, const char *type, mc_file_reader *read,
                              void *state);

/* The headers of all the parts, in a row. */
mc_text mci_attachments_headers(const struct attachments *list);

/* The header of one part, with LF and with its empty line. */
mc_text mci_attachment_header(const struct attachments *list, size_t index);

/* Write the body of one part. */
void mci_attachment_write(struct attachments *list, struct body_context *context, size_t index,
                          bool has_crlf, struct sink out);

#endif
