/* A rewrite goes from mail to mail. It copies what needs no work, and holds each leaf that may need
 * some for three steps: a survey, a plan and the writer. */
#ifndef MC_REWRITE_H
#define MC_REWRITE_H

#include "body/rewrite/plan.h"
#include "body/rewrite/survey.h"
#include "body/stages/line-ends.h"

/* The writer starts as zeros. It chains those of these stages that the plan needs:
 *
 *   decode -> charset -> line ends -> encode -> ending -> quote From -> out
 */
struct writer {
    struct conversion conversion;
    struct line_ends line_ends;
    struct transfer encoding;
    struct ending ending;
    struct from_quoting quoting;
};

enum rewrite_stage {
    OUTSIDE_LEAF,
    HOLDING_LEAF,
    PASSING_LEAF, /* The header has shown that the leaf stays as it is. */
    COPYING_PART  /* The part cannot be read or held, so all that is in it is copied. */
};

struct rewrite {
    struct header header;
    /* Private: */
    struct body_context *context;
    enum direction direction;
    unsigned flags;
    struct sink exact_out, out; /* Only `out` adds the CRs of MC_CRLF. */
    struct wire_form wire_form;

    enum rewrite_stage stage;
    size_t copied_depth;
    bool removed_length; /* The present message's own Content-Length is gone or outdated. */
    struct relabelling relabelling;

    struct part_summary summary;
    struct held_leaf leaf;
    struct leaf_survey survey;
    struct sink to_survey, leaf_out;
    struct writer writer;

    bool in_filler;
    uint64_t filler_line;
    struct transport_check filler;
    struct sink to_filler;
};

/* `out` must ignore the ends of streams, since it gets many. */
void mci_rewrite_init(struct rewrite *rewrite, struct body_context *context,
                      enum direction direction, unsigned flags, struct sink out);

void mci_rewrite_take(struct rewrite *rewrite, const mc_event *event);

/* Write what is held as it came, and get ready for a new message. */
void mci_rewrite_abandon(struct rewrite *rewrite);

#endif
