/* From a body as it is written to its bytes: unquote From, then undo the transfer encoding. */
#ifndef MC_CONTENT_H
#define MC_CONTENT_H

#include "body/stages/from-quoting.h"
#include "body/stages/transfer.h"
#include "message/entity.h"

struct content {
    bool is_encoded;
    struct from_quoting unquoting;
    struct transfer decoding;
};

struct sink mci_content_start(struct content *stage, struct pool *pool, enum encoding encoding,
                              bool in_mailbox, struct sink next);

/* The line of the body, from 1, where decoding first met a defect; or 0. */
uint64_t mci_content_defect_line(const struct content *stage, mc_defect defect);

#endif
