/*
 * The jobs that go from mail to mail. They copy what needs no work, and hold each leaf that may
 * need some, for a survey, a plan and the writer.
 */
#ifndef MC_REWRITE_H
#define MC_REWRITE_H

#include "body/rewrite/plan.h"
#include "body/rewrite/survey.h"
#include "body/stages/line-ends.h"

/*
 * The third step of a rewrite: the chain for a plan, of those of these stages that it needs:
 *
 *   decode -> charset -> line ends -> encode -> ending -> quote From -> out
 */

/* Starts as zeros. */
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
    PASSING_LEAF, /* its header has shown that it stays as it is */
    COPYING_PART  /* with all that is in it, since it cannot be read or held */
};

struct rewrite {
    struct header header;
    /* Private: */
    struct body_context *context;
    enum direction direction;
    unsigned flags;
    struct sink exact_out, out; /* the second has the line ends of MC_CRLF */
    struct wire_form wire_form;

    enum rewrite_stage stage;
    size_t copied_depth;
    bool removed_length; /* from the present message's own header, or outdated it */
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

/* Once, before any other call. Ends of streams at `out` mean nothing. */
void mci_rewrite_init(struct rewrite *rewrite, struct body_context *context,
                      enum direction direction, unsigned flags, struct sink out);

void mci_rewrite_take(struct rewrite *rewrite, const mc_event *event);

/* Write what is held as it came, and get ready for a new message. */
void mci_rewrite_abandon(struct rewrite *rewrite);

#endif
