#include "message/entity.h"

static void add_level(char *number, uint64_t count)
{
    char digits[20], *end = number + strlen(number);
    size_t size = 0;

    if (end > number)
        *end++ = '.';
    for (; count; count /= 10)
        digits[size++] = (char)('0' + count % 10);
    while (size)
        *end++ = digits[--size];
    *end = '\0';
}

void mci_entity_start(struct entity *entity, struct entity *parent, bool in_mailbox)
{
    memset(entity, 0, offsetof(struct entity, boundary));
    entity->part = (mc_part){.number = entity->number,
                             .type = "",
                             .file_name = "",
                             .encoding = entity->encoding_name,
                             .is_message = !parent || parent->part.kind == MC_PART_MESSAGE};
    entity->in_mailbox = in_mailbox;
    entity->charset[0] = entity->number[0] = entity->encoding_name[0] = '\0';
    if (!parent)
        return;
    entity->outer = parent;
    entity->part.parent = &parent->part;
    entity->part.is_sealed = entity_seals(parent);
    entity->depth = parent->depth + 1;
    /* To other parsers, its lines are still those of the enclosing header. */
    entity->has_damaged_line = entity->part.is_message && parent->lacks_empty_line;
    entity->has_two_trees = parent->has_two_trees;
    entity->is_within_length = entity->keeps_length = parent->is_within_length;
    /* One name is kept at a time, since each may be as long as a field. */
    parent->part.file_name = "";
    memcpy(entity->number, parent->number, strlen(parent->number) + 1);
    if (!entity->part.is_message)
        add_level(entity->number, ++parent->parts);
}

/* RFC 3501 6.4.5: a message that is no multipart has the one part 1. */
void mci_entity_settle_number(struct entity *entity)
{
    if (entity->part.is_message && entity->part.kind != MC_PART_MULTIPART)
        add_level(entity->number, 1);
}
