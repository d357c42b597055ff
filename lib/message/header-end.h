/* Where a header ends, also if its empty line is missing (RFC 7103 7.2). */
#ifndef MC_HEADER_END_H
#define MC_HEADER_END_H

#include "message/parser-state.h"

struct header_end {
    size_t size; /* of the empty line */
    bool at_own_delimiter;
};

/* Whether it ends at a line that starts at this offset of the view. */
enum verdict mci_header_ends_at(mc_parser *parser, size_t offset, struct header_end *end);

enum stray_role {
    STRAY_UNDECIDED,
    STRAY_IS_ENVELOPE, /* the From line that an enclosed message has kept */
    STRAY_IS_PASSED_OVER,
    STRAY_STARTS_BODY
};

/* What to make of the line after the surveyed units, which is no field. */
enum stray_role mci_stray_role(mc_parser *parser, mc_text stray);

#endif
