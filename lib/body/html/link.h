/* The target of a link, and whether it adds anything to the link's text. */
#ifndef MC_LINK_H
#define MC_LINK_H

#include "pool.h"

enum { TARGET_MAX = 64 * 1024 };

struct link {
    /* Of the tag that is being read: */
    struct buffer href;
    bool is_too_long;
    /* Of the link that is open: */
    bool is_open;
    struct buffer target;
    struct buffer text;        /* its start, if it is longer than the target */
    struct buffer last_target; /* It is emptied when a word comes between two links. */
};

/* For each document. */
void mci_link_reset(struct link *link, struct pool *pool);

void mci_link_add_to_href(struct link *link, mc_text piece);

/* At the end of the tag. Nothing opens unless the href is worth printing. */
void mci_link_open(struct link *link);

/* Give it the text of an open link as that is printed, from its first word on. */
void mci_link_add_text(struct link *link, mc_text piece);

static inline bool link_has_text(const struct link *link)
{
    return link->text.size > 0;
}

/* Call this for each word of the document. */
static inline void link_pass_word(struct link *link)
{
    if (!link->is_open)
        buffer_clear(&link->last_target);
}

/* Returns the target if it is to be printed, and otherwise an empty text. */
mc_text mci_link_close(struct link *link);

#endif
