/* A leaf's body, held as it is written, that can give its decoded bytes. */
#ifndef MC_HELD_LEAF_H
#define MC_HELD_LEAF_H

#include "body/context.h"

struct held_leaf {
    struct hold written;
    struct content content; /* has the defects, once the body has been decoded */
    bool in_mailbox;
    /* Private: */
    struct pool *pool;
    enum encoding encoding;
    bool was_decoded; /* to its end */
    uint64_t decoded_size;
    bool keeps_decoded;
    struct buffer decoded; /* all of it, which spares a small body a second decoding */
    struct sink next;
};

/* Once, before any other call. */
void mci_held_leaf_init(struct held_leaf *leaf, struct body_context *context);

/* Empty it for the body of this part. */
void mci_held_leaf_start(struct held_leaf *leaf, const struct entity *part);

/* A sink that decodes the body as it is written, whether it comes from the hold or not. */
struct sink mci_held_leaf_decode(struct held_leaf *leaf, struct sink next);

/* The decoded bytes. */
struct source mci_held_leaf_source(struct held_leaf *leaf);

#endif
