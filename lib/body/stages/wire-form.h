/* What sending does: each LF that has no CR before it gains one, and all else stays. */
#ifndef MC_WIRE_FORM_H
#define MC_WIRE_FORM_H

#include "body/stages/sink.h"

struct wire_form {
    bool after_cr;
    struct buffer out;
    struct sink next;
};

struct sink mci_wire_form_start(struct wire_form *stage, struct pool *pool, struct sink next);

#endif
