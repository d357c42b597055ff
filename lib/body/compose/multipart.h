/* A message whose body becomes the first part of a new multipart, with attachments after it. */
#ifndef MC_MULTIPART_H
#define MC_MULTIPART_H

#include "body/compose/attachments.h"
#include "body/stages/line-ends.h"

/* What the message that is being written has shown so far. */
struct draft {
    mc_text line_end;
    bool has_version;
    mc_text owed_line_end;              /* if its last own field lacks one */
    bool ends_in_supplied_line;         /* an empty line that was not in the input */
    char header_charset[LABEL_MAX + 1]; /* if its own fields can be read only by that label */
    struct tail tail;                   /* of the first part */
};

struct multipart {
    bool is_open; /* if not, all that comes goes straight to the caller */
    struct draft draft;
    /* Private: */
    struct body_context *context;
    struct hold first_part; /* since the boundary depends on it */
    struct wire_form wire_form;
};

/* Once, before any other call. Returns the sink for the first part, or for any other output. */
struct sink mci_multipart_init(struct multipart *multipart, struct body_context *context);

void mci_multipart_open(struct multipart *multipart);

/* Write a field that stays in the message's own header. */
void mci_multipart_write_field(struct multipart *multipart, mc_text field, bool adds_crs);

/* Write what is held as it is, and close. The message then has no attachments. */
void mci_multipart_give_up(struct multipart *multipart);

/* Write the rest of the header and all the parts, and close. */
void mci_multipart_finish(struct multipart *multipart, struct attachments *attachments);

#endif
