/* The line ends that a stream gains at its end. */
#ifndef MC_ENDING_H
#define MC_ENDING_H

#include "body/stages/sink.h"
#include "body/stages/tail.h"

/* They apply in this order. */
struct ending_rules {
    mc_text line_end;
    bool adds_soft_break;   /* of quoted-printable */
    bool closes_line;       /* if the last one is open */
    bool adds_empty_line;   /* after a last line that is closed, and is not empty */
    bool guards_empty_line; /* with a second one, if the last line is empty */
};

struct ending {
    struct ending_rules rules;
    struct tail tail;
    struct sink next;
};

struct sink mci_ending_start(struct ending *stage, struct ending_rules rules, struct sink next);

#endif
