/* The raw fields of a message may need the charset of its first part, which comes after them. The
 * scout is a second parser that runs ahead to that part, by up to MC_FIELD_MAX. */
#ifndef MC_SCOUT_H
#define MC_SCOUT_H

#include "message/parser-state.h"

/* Call this when the preview has seen the end of a header. Returns false if it needs more input, or
 * if memory ran out. */
bool mci_scout_first_part(mc_parser *parser);

#endif
