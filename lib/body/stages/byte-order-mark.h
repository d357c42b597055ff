/* Text without the byte-order mark at its start. It takes UTF-8 in whole characters. */
#ifndef MC_BYTE_ORDER_MARK_H
#define MC_BYTE_ORDER_MARK_H

#include "body/stages/sink.h"

struct byte_order_mark {
    bool has_started;
    struct sink next;
};

struct sink mci_byte_order_mark_start(struct byte_order_mark *stage, struct sink next);

#endif
