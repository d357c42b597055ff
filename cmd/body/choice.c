#include "choice.h"

#include "part-name.h"

const char *listed_name(const struct choice *choice, const mc_part *part)
{
    return choice->attachments_only ? name_part(part, true).text : part->file_name;
}

static bool is_selected(const struct choice *choice, const mc_part *part)
{
    /* Under -a, '*.eml' must not select the files that are in an attached message. */
    const bool has_name = !choice->attachments_only || part->kind == MC_PART_LEAF;

    return patterns_select(&choice->patterns, part, has_name ? listed_name(choice, part) : "");
}

static bool choose_attachment(struct choice *choice, const mc_part *part)
{
    if (!choice->patterns.count || choice->container)
        return mc_part_is_offered(part);
    if (!is_selected(choice, part))
        return false;
    if (part->kind != MC_PART_LEAF)
        choice->container = part;
    return mc_part_is_offered(part);
}

bool may_choose_whole(const struct choice *choice, const mc_part *part)
{
    if (!choice->attachments_only || !mc_part_is_offered_whole(part))
        return false;
    return !choice->patterns.count || choice->container ||
           patterns_select(&choice->patterns, part, listed_name(choice, part));
}

static bool is_chosen_by_default(enum action action, const mc_part *part)
{
    return action == SAVE ? part->is_attachment || *part->file_name : part->kind == MC_PART_LEAF;
}

bool choose(struct choice *choice, const mc_part *part)
{
    if (choice->attachments_only)
        return choose_attachment(choice, part);
    if (!choice->patterns.count)
        return is_chosen_by_default(choice->action, part);
    /* Only -p must keep an enclosed message together here, to quote it. */
    if (choice->container)
        return part->kind != MC_PART_MESSAGE || choice->action == PRINT_PLAIN;
    if (!is_selected(choice, part))
        return false;
    if (part->kind == MC_PART_MULTIPART)
        choice->container = part;
    return true;
}
