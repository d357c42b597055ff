#include "body/rewrite/plan.h"

bool mci_is_wide(const struct leaf *leaf)
{
    return charset_is_wide(leaf->label) ||
           (leaf->facts->is_complete && mci_wide_mark(census_start_of_text(&leaf->facts->census)));
}

struct ending_rules mci_message_ending(const struct leaf *leaf)
{
    const struct entity *const part = leaf->part;
    struct ending_rules rules = {.line_end = leaf->header->line_end};

    if (!part->ends_message)
        return rules;
    /* Delivery agents add an empty line to a message, and count on getting it back. */
    rules.adds_empty_line = !part->in_mailbox && ends_in_empty_line(&leaf->facts->written_tail);
    /* A mailbox would take the text's last empty line for its own. */
    rules.guards_empty_line = part->in_mailbox && !part->has_gap;
    return rules;
}
