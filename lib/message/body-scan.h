/* Finding where a body, preamble or epilogue ends. */
#ifndef MC_BODY_SCAN_H
#define MC_BODY_SCAN_H

#include "message/parser-state.h"

enum body_end { NOT_IN_VIEW, AT_DELIMITER, AT_MESSAGE_END };

struct body_run {
    size_t size; /* of the view's start that is surely body */
    uint64_t lines;
    enum body_end end;
    size_t break_size; /* after the run: the delimiter's line break, or the mailbox's empty line */
};

/* At a delimiter, parser->delimiter describes it. */
struct body_run mci_scan_body(mc_parser *parser);

#endif
