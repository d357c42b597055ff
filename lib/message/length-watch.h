/* Some mailboxes leave the From lines of a body unquoted, and rely on Content-Length. The parser
 * splits them as all others, but this module notices when that length says that a message goes
 * on. */
#ifndef MC_LENGTH_WATCH_H
#define MC_LENGTH_WATCH_H

#include "message/parser-state.h"

/* These are for the outermost messages of a mailbox. First, note each Content-Length value. */
void mci_length_note(mc_parser *parser, mc_text value);

/* Call this once the header has been given. */
void mci_length_start_body(mc_parser *parser);

/* See a line of the body at an offset of the view. Returns false if more input must come. */
bool mci_length_follow_line(mc_parser *parser, size_t offset);

/* Call this at the body's end, to mark the open parts. Returns false if more input must come. */
bool mci_length_end_body(mc_parser *parser);

#endif
