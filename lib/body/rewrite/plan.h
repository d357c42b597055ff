/* The second step of a rewrite: what becomes of a leaf. to-8bit.c and to-7bit.c have the rules. */
#ifndef MC_PLAN_H
#define MC_PLAN_H

#include "body/rewrite/header.h"
#include "body/rewrite/survey.h"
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

/* The rules of bodydecode(1): a text becomes 8-bit UTF-8, where that loses nothing. */
struct plan mci_plan_decoding(const struct leaf *leaf);

/* The rules of bodyencode(1): a leaf gets a form that 7-bit transport can carry. */
struct plan mci_plan_encoding(const struct leaf *leaf);

#endif
