/* The end of a chain that looks for a blank inside a line, which prose has and base64 has not. */
#ifndef MC_BLANK_CHECK_H
#define MC_BLANK_CHECK_H

#include "body/stages/sink.h"

struct blank_check {
    bool found;
    /* Private: */
    bool in_line, after_blank;
};

struct sink mci_blank_check_start(struct blank_check *stage);

#endif
