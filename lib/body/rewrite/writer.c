#include "body/rewrite/writer.h"

void mci_write_body(struct writer *writer, struct body_context *context, const struct plan *plan,
                    struct held_leaf *leaf, struct sink out)
{
    struct pool *const pool = &context->pool;
    const struct source source =
        plan->keeps_body ? mci_hold_source(&leaf->written) : mci_held_leaf_source(leaf);
    struct sink chain = out;

    /* A chain is built from its end. */
    if (leaf->in_mailbox && !plan->keeps_body)
        chain = mci_from_quoting_start(&writer->quoting, pool, ADD_QUOTING, chain);
    chain = mci_ending_start(&writer->ending, plan->ending, chain);
    if (plan->encodes)
        chain = mci_transfer_start(&writer->encoding, pool, plan->codec, chain);
    if (plan->line_end.size)
        chain = mci_line_ends_start(&writer->line_ends, pool, plan->line_end, chain);
    if (plan->source)
        chain = mci_conversion_start(&writer->conversion, pool, context_converter(context),
                                     plan->source, chain);
    source.pour(source.state, chain);
}
