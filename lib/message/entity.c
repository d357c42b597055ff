#include "message/entity.h"

/* ---- The tree of parts ---- */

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
    entity->subject_charset[0] = entity->first_part_charset[0] = '\0';
    entity->message = entity->part.is_message ? entity : parent->message;
    entity->multipart_charset = "";
    if (!parent)
        return;
    if (!entity->part.is_message)
        entity->multipart_charset =
            parent->names_legacy_charset ? parent->charset : parent->multipart_charset;
    entity->outer = parent;
    entity->part.parent = &parent->part;
    entity->part.is_sealed = entity_seals(parent);
    entity->depth = parent->depth + 1;
    /* To other parsers, its lines are still those of the enclosing header. */
    entity->has_damaged_line = entity->part.is_message && parent->lacks_empty_line;
    entity->has_two_trees = parent->has_two_trees;
    entity->is_within_length = parent->is_within_length;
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

/* ---- What a mail reader shows and offers ---- */

/* A mail reader shows text, and the reports of RFC 3464, RFC 8098, RFC 5965 and RFC 6533. */
static bool has_readable_type(const struct entity *leaf)
{
    if (entity_is_under(leaf, "text/"))
        return !entity_is(leaf, "text/calendar");
    return entity_is(leaf, "message/delivery-status") ||
           entity_is(leaf, "message/disposition-notification") ||
           entity_is(leaf, "message/feedback-report") || entity_is_under(leaf, "message/global-");
}

static bool is_first_of_message(const mc_part *part)
{
    for (; !part->is_message; part = part->parent)
        if (entity_of(part->parent)->parts > 1)
            return false;
    return true;
}

/* A resource belongs to a page of HTML, which comes first (RFC 2387, RFC 2557). */
static bool is_resource(const struct entity *leaf)
{
    const struct entity *const parent = leaf->outer;

    if (!parent || !parent->has_html || !entity_is(parent, "multipart/related"))
        return false;
    return leaf->can_be_referred_to && !leaf->is_marked_attachment &&
           (entity_is_under(leaf, "image/") || entity_is(leaf, "text/css") ||
            entity_is(leaf, "text/javascript"));
}

/* Phones give a name to the very text of a message. */
bool mc_part_is_shown(const mc_part *part)
{
    const struct entity *const leaf = entity_of(part);

    if (part->kind != MC_PART_LEAF || !has_readable_type(leaf) || leaf->is_marked_attachment ||
        is_resource(leaf))
        return false;
    return !part->is_attachment || is_first_of_message(part);
}

/* A seal is the signature of signed mail, or the version part of encrypted mail (RFC 1847 2.1
 * and 2.2). */
static bool is_seal(const struct entity *entity)
{
    const struct entity *const parent = entity->outer;

    return parent && ((entity_is(parent, "multipart/signed") && parent->parts == 2) ||
                      (entity_is(parent, "multipart/encrypted") && parent->parts == 1));
}

static bool is_marked_or_named(const struct entity *entity)
{
    return entity->is_marked_attachment || *entity->part.file_name;
}

/* A Mac sends a file's icon and attributes in a part of their own, under its name (RFC 1740). */
static bool is_resource_fork(const struct entity *leaf)
{
    return leaf->outer && entity_is(leaf, "application/applefile") &&
           entity_is(leaf->outer, "multipart/appledouble");
}

bool mc_part_is_offered(const mc_part *part)
{
    const struct entity *const leaf = entity_of(part);

    if (part->kind != MC_PART_LEAF || is_seal(leaf) || is_resource(leaf) || is_resource_fork(leaf))
        return false;
    return is_marked_or_named(leaf) || !has_readable_type(leaf);
}

bool mc_part_is_picture(const mc_part *part)
{
    return is_resource(entity_of(part)) && entity_is_under(entity_of(part), "image/");
}

/* A photo that was pasted into a mail cannot be told from a logo. */
bool mc_part_is_file(const mc_part *part)
{
    return mc_part_is_offered(part) || mc_part_is_picture(part);
}

bool mc_part_is_offered_whole(const mc_part *part)
{
    return entity_of(part)->is_offered_whole;
}

void mci_note_role(struct entity *entity)
{
    entity->is_offered_whole =
        entity->part.kind == MC_PART_MESSAGE && is_marked_or_named(entity) && !is_seal(entity);
    /* A part that passes a limit cannot be saved by itself. */
    if (!entity->outer || entity->status != MC_OK)
        return;
    /* An attached message always gives a file: itself, or one that is in it. */
    const bool gives_file = entity->is_offered_whole || mc_part_is_offered(&entity->part);
    const bool is_html = entity_is_html(entity);

    for (struct entity *outer = entity->outer; outer; outer = outer->outer) {
        if (gives_file)
            outer->is_offered_whole = false;
        if (is_html)
            outer->has_html = true;
    }
}
