/*
 * Some mailboxes leave the From lines of a body unquoted, and rely on Content-Length. We split them
 * as all others, but notice when that length says that a message goes on.
 */
#ifndef MC_LENGTH_WATCH_H
#define MC_LENGTH_WATCH_H

#include "message/parser-state.h"

/* These are for a message of a mailbox that is in no other. First, each Content-Length value. */
void mci_length_note(mc_parser *parser, mc_text value);

/* Once its header has been given. */
void mci_length_start_body(mc_parser *parser);

/* For a line of the body that starts at an offset of the view. False if more input must come. */
bool mci_length_follow_line(mc_parser *parser, size_t offset);

/* Where it ends, before any of its parts has. Marks those parts. False if more input must come. */
bool mci_length_end_body(mc_parser *parser);

#endif
