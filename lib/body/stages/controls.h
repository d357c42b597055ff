/*
 * Text that is safe to show: U+FFFD for each control but TAB, LF and FF.
 * It takes UTF-8 in whole characters.
 */
#ifndef MC_BODY_CONTROLS_H
#define MC_BODY_CONTROLS_H

#include "body/stages/sink.h"

struct controls {
    bool found;
    /* Private: */
    struct buffer out;
    struct sink next;
};

struct sink mci_controls_start(struct controls *stage, struct pool *pool, struct sink next);

#endif
