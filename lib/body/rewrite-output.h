/* The output of a rewrite. */
#ifndef MC_REWRITE_OUTPUT_H
#define MC_REWRITE_OUTPUT_H

#include "body/body-state.h"

/* Write mail. Under MC_CRLF a bare LF gains its CR, unless body->keeps_line_ends. */
void mci_emit(mc_body *body, mc_text text);

/* A sink for the same. */
sink mci_emit_piece;

/* Write the header as it came, and all that is held of the part. */
void mci_emit_unchanged(mc_body *body);

/* Give a rewritten body's lines to a sink, with the quoting that a mailbox needs. */
void mci_new_body_start(mc_body *body, sink *to);
sink mci_new_body_step;

#endif
