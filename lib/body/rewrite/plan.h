/* The second step of a rewrite: what becomes of a leaf. to-8bit.c and to-7bit.c have the rules. */
#ifndef MC_PLAN_H
#define MC_PLAN_H

#include "body/rewrite/facts.h"
#include "body/rewrite/relabel.h"
#include "body/stages/line-ends.h"

/* All that is known of a leaf. */
struct leaf {
    const struct entity *part;
    const struct charset *label;
    const struct header *header;
    const struct facts *facts;      /* NULL at the end of its header */
    unsigned flags;                 /* of the mc_body */
    const struct charset *fallback; /* or NULL */
};

enum action {
    LOOK_CLOSER, /* the facts so far do not decide it */
    COPY,
    WRITE
};

struct plan {
    enum action action;
    /* What the caller is told first: about the charset, and why the leaf is copied. */
    size_t remark_count;
    mc_defect remarks[2];
    /* For WRITE, in the order of the chain: */
    struct new_labels labels;
    bool keeps_body;              /* it is not decoded, and its From lines stay as they are */
    const struct charset *source; /* to convert from; or NULL */
    mc_text line_end;             /* for each line; empty if they stay as they are */
    bool encodes;
    struct codec_choice codec;
    struct ending_rules ending;
    bool needs_writing; /* so that a failure to relabel it must be reported */
};

static inline void plan_remark(struct plan *plan, mc_defect defect)
{
    plan->remarks[plan->remark_count++] = defect;
}

/* The plan, changed to copy the leaf for a reason. */
static inline struct plan refused(struct plan plan, mc_defect reason)
{
    plan.action = COPY;
    plan_remark(&plan, reason);
    return plan;
}

/* Whether the text is in UTF-16 or UTF-32, by its label or else by its byte-order mark. */
bool mci_is_wide(const struct leaf *leaf);

/* How the new body must end, if the message ends with it. */
struct ending_rules mci_message_ending(const struct leaf *leaf);

#endif
