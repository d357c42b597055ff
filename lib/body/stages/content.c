#include "body/stages/content.h"

#include "codec.h"

struct sink mci_content_start(struct content *stage, struct pool *pool, enum encoding encoding,
                              bool in_mailbox, struct sink next)
{
    const struct codec_choice qp = {.kind = MC_QP_DECODE};
    const struct codec_choice base64 = {.kind = MC_BASE64_DECODE, .flags = FIND_FOOTER};

    stage->is_encoded = is_encoded(encoding);
    if (stage->is_encoded)
        next = mci_transfer_start(&stage->decoding, pool, encoding == AS_QP ? qp : base64, next);
    /* To base64, > is no data either way. */
    if (in_mailbox && encoding != AS_BASE64)
        next = mci_from_quoting_start(&stage->unquoting, pool, REMOVE_QUOTING, next);
    return next;
}

uint64_t mci_content_defect_line(const struct content *stage, mc_defect defect)
{
    return stage->is_encoded ? mci_transfer_defect_line(&stage->decoding, defect) : 0;
}
