/* A part's bytes: its content without a mailbox's quoting and the transfer encoding. */
#ifndef MC_CONTENT_H
#define MC_CONTENT_H

#include "body/body-state.h"

/* Turn to the part whose header ends with this event. */
void mci_content_start(mc_body *body, const mc_event *event);

/* Get ready to decode it from its start. */
void mci_content_rewind(mc_body *body);

/* The bytes of a slice, until the next call. */
mc_text mci_content_step(mc_body *body, mc_text piece, bool last);

/* Give all of the held part's bytes to a sink. In a rewrite, it is held as it came. */
void mci_content_replay(mc_body *body, sink *to);

/* Tell the caller what decoding met. */
void mci_content_note_defects(const mc_body *body);

#endif
