#include "body/rewrite/held-leaf.h"

void mci_held_leaf_init(struct held_leaf *leaf, struct body_context *context)
{
    leaf->pool = &context->pool;
    mci_hold_init(&leaf->written, &context->pool, &context->store);
}

void mci_held_leaf_start(struct held_leaf *leaf, const struct entity *part)
{
    mci_hold_clear(&leaf->written);
    leaf->encoding = part->encoding;
    leaf->in_mailbox = part->in_mailbox;
    leaf->keeps_decoded = is_encoded(part->encoding);
    leaf->was_decoded = false;
}

static void keep_and_pass(void *state, mc_text piece, bool last)
{
    struct held_leaf *const leaf = state;

    if (leaf->decoded.size + piece.size > HELD_IN_MEMORY)
        leaf->keeps_decoded = false;
    if (leaf->keeps_decoded)
        buffer_add(&leaf->decoded, piece);
    leaf->decoded_size += piece.size;
    leaf->was_decoded = last;
    sink_take(leaf->next, piece, last);
}

struct sink mci_held_leaf_decode(struct held_leaf *leaf, struct sink next)
{
    pool_use(leaf->pool, &leaf->decoded);
    leaf->decoded_size = 0;
    leaf->next = next;
    return mci_content_start(&leaf->content, leaf->pool, leaf->encoding, leaf->in_mailbox,
                             (struct sink){keep_and_pass, leaf});
}

/* Decoding a body that has no encoding can only take the > from quoted From lines. */
static bool decodes_to_itself(const struct held_leaf *leaf)
{
    return is_identity(leaf->encoding) && leaf->decoded_size == hold_size(&leaf->written);
}

static void pour_decoded(void *state, struct sink to)
{
    struct held_leaf *const leaf = state;

    if (leaf->was_decoded && leaf->keeps_decoded)
        sink_pour(to, buffer_text(&leaf->decoded), true);
    else if (leaf->was_decoded && decodes_to_itself(leaf))
        mci_hold_pour(&leaf->written, to, true);
    else
        mci_hold_pour(&leaf->written, mci_held_leaf_decode(leaf, to), true);
}

struct source mci_held_leaf_source(struct held_leaf *leaf)
{
    return (struct source){pour_decoded, leaf};
}
