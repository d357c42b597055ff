/* Which leaves a mail reader shows as text, and which it offers as attachments. */
#include "message/entity.h"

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

/* Phones give a name to the very text of a message. */
bool mc_part_is_shown(const mc_part *part)
{
    const struct entity *const leaf = entity_of(part);

    if (part->kind != MC_PART_LEAF || !has_readable_type(leaf) || leaf->is_marked_attachment)
        return false;
    return !part->is_attachment || is_first_of_message(part);
}

/* RFC 1847 2.1 and 2.2 */
static bool is_seal(const struct entity *parent)
{
    return (entity_is(parent, "multipart/signed") && parent->parts == 2) ||
           (entity_is(parent, "multipart/encrypted") && parent->parts == 1);
}

/* RFC 2387, RFC 2557 */
static bool is_picture_in_html(const struct entity *leaf, const struct entity *parent)
{
    return entity_is(parent, "multipart/related") && entity_is_under(leaf, "image/") &&
           leaf->can_be_referred_to && !leaf->is_marked_attachment;
}

bool mc_part_is_offered(const mc_part *part)
{
    const struct entity *const leaf = entity_of(part), *const parent = entity_of(part->parent);

    if (part->kind != MC_PART_LEAF)
        return false;
    if (parent && (is_seal(parent) || is_picture_in_html(leaf, parent)))
        return false;
    return leaf->is_marked_attachment || *part->file_name || !has_readable_type(leaf);
}
