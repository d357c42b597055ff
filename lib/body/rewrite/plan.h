/* The plan is the second step of a rewrite. It is a pure function from a leaf's labels and facts to
 * "copy it, and why" or "write it, with these labels". plan.c has all the rules, in order. */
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
    const struct facts *facts; /* This is NULL at the end of the leaf's header. */
    unsigned flags;            /* the flags of the mc_body */
};

enum action {
    LOOK_CLOSER, /* The facts so far do not decide it. */
    COPY,
    WRITE
};

struct plan {
    enum action action;
    /* What the caller is told first: about the charset, and why the leaf is copied. */
    size_t remark_count;
    mc_defect remarks[2];
    /* The rest are for WRITE, in the order of the chain. */
    struct new_labels labels;
    bool keeps_body;              /* It is not decoded, and its From lines stay. */
    const struct charset *source; /* the charset to convert from, or NULL */
    mc_text line_end;             /* If this is empty, the line ends stay as they are. */
    bool encodes;
    struct codec_choice codec;
    struct ending_rules ending;
    bool needs_writing; /* A failure to relabel the leaf must be reported. */
};

/* Apply the rules of bodydecode(1): a text becomes 8-bit UTF-8, where that loses nothing. */
struct plan mci_plan_decoding(const struct leaf *leaf);

/* Apply the rules of bodyencode(1): a leaf gets a form that 7-bit transport can carry. */
struct plan mci_plan_encoding(const struct leaf *leaf);

#endif
