/*
 * The job that encodes mail, and on the way gives a body alone its header and attaches files:
 *
 *   events -> composer -> rewrite -> multipart -> caller
 *
 * To attach files, it sends a message's own fields past the rewrite, which sees only what becomes
 * the first part.
 */
#ifndef MC_COMPOSER_H
#define MC_COMPOSER_H

#include "body/compose/multipart.h"
#include "body/rewrite/rewrite.h"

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

/* Once, before any other call. */
void mci_composer_init(struct composer *composer, struct body_context *context, unsigned flags);

/* At the end of a message, this may give MC_NOT_ATTACHED or MC_READ_FAILED. */
mc_status mci_composer_take(struct composer *composer, const mc_event *event);

/* Write what is held as it is, and get ready for a new message. */
void mci_composer_abandon(struct composer *composer);

#endif
