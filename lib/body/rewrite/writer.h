/*
 * The third step of a rewrite: the chain for a plan, of those of these stages that it needs:
 *
 *   decode -> charset -> line ends -> encode -> ending -> quote From -> out
 */
#ifndef MC_WRITER_H
#define MC_WRITER_H

#include "body/rewrite/held-leaf.h"
#include "body/rewrite/plan.h"
#include "body/stages/line-ends.h"

/* Starts as zeros. */
struct writer {
    struct conversion conversion;
    struct line_ends line_ends;
    struct transfer encoding;
    struct ending ending;
    struct from_quoting quoting;
};

void mci_write_body(struct writer *writer, struct body_context *context, const struct plan *plan,
                    struct held_leaf *leaf, struct sink out);

#endif
