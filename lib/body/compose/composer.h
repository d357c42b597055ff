/* The composer is the job that encodes mail. On the way it gives a body alone its header, and
 * attaches files:
 *
 *   events -> composer -> rewrite -> multipart -> caller
 *
 * To attach files, it sends a message's own fields past the rewrite, which sees only what becomes
 * the first part. */
#ifndef MC_COMPOSER_H
#define MC_COMPOSER_H

#include "body/compose/attachments.h"
#include "body/rewrite/rewrite.h"
#include "body/stages/line-ends.h"

/* What the message that is being written has shown so far. */
struct draft {
    mc_text line_end;
    bool has_version;
    mc_text owed_line_end;              /* what its last own field lacks, if anything */
    bool ends_in_supplied_line;         /* Its last empty line was not in the input. */
    char header_charset[LABEL_MAX + 1]; /* the label that its own fields need, if any */
    struct tail tail;                   /* the end of the first part */
};

struct multipart {
    bool is_open; /* While it is not, all output goes straight to the caller. */
    struct draft draft;
    /* Private: */
    struct body_context *context;
    struct hold first_part; /* It is held since the boundary depends on it. */
    struct wire_form wire_form;
};

struct composer {
    struct attachments attachments;
    /* Private: */
    struct body_context *context;
    unsigned flags;
    bool in_message;
    struct rewrite rewrite;
    struct multipart multipart;
    struct buffer field;
};

void mci_composer_init(struct composer *composer, struct body_context *context, unsigned flags);

/* At the end of a message, this may give MC_NOT_ATTACHED or MC_READ_FAILED. */
mc_status mci_composer_take(struct composer *composer, const mc_event *event);

/* Write what is held as it is, and get ready for a new message. */
void mci_composer_abandon(struct composer *composer);

#endif
