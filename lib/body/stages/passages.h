/* This stage joins the texts of one message. It parts them by empty lines, and quotes each once for
 * every enclosed message that it is in. Each text is whole lines, and the stream has no end. */
#ifndef MC_PASSAGES_H
#define MC_PASSAGES_H

#include "body/stages/sink.h"

struct passages {
    size_t depth;
    /* Private: */
    bool has_text, is_in_line;
    bool owes_empty_line, joins_next;
    size_t empty_line_depth;
    struct gathering out;
};

struct sink mci_passages_start(struct passages *stage, struct pool *pool, struct sink next);

/* Start another message. */
void mci_passages_reset(struct passages *stage);

/* An empty line comes between the last text and the next, if there are both. */
void mci_passages_part(struct passages *stage);

/* What was written last ends in its own empty line, so the next text of its message needs none. */
void mci_passages_join(struct passages *stage);

/* These part the texts too. */
void mci_passages_enter_message(struct passages *stage);
void mci_passages_leave_message(struct passages *stage);

#endif
