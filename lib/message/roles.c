#include "message/roles.h"

/* Besides text, the reports of RFC 3464, RFC 8098, RFC 5965 and RFC 6533. */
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

/* RFC 2387, RFC 2557: it belongs to a page of HTML, which comes first. */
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

/* RFC 1847 2.1 and 2.2 */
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

bool mc_part_is_offered(const mc_part *part)
{
    const struct entity *const leaf = entity_of(part);

    if (part->kind != MC_PART_LEAF || is_seal(leaf) || is_resource(leaf))
        return false;
    return is_marked_or_named(leaf) || !has_readable_type(leaf);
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
