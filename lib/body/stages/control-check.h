/* The end of a chain that looks for a NUL, an ESC or a C1 control in its UTF-8 form. */
#ifndef MC_CONTROL_CHECK_H
#define MC_CONTROL_CHECK_H

#include "body/stages/sink.h"

struct control_check {
    bool found;
    /* Private: */
    bool after_c2;
};

struct sink mci_control_check_start(struct control_check *stage);

#endif
