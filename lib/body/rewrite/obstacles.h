/* Reasons for which neither rewrite may touch a leaf. Each function is true if it stores one. */
#ifndef MC_OBSTACLES_H
#define MC_OBSTACLES_H

#include "body/rewrite/facts.h"

/* What its header shows. A missing empty line is left to the caller. */
static inline bool find_obstacle_in_header(const struct entity *leaf, mc_defect *obstacle)
{
    if (leaf->part.is_sealed)
        *obstacle = MC_BODY_SEALED;
    else if (leaf->encoding == AS_UNKNOWN)
        *obstacle = MC_BODY_UNKNOWN_ENCODING;
    else if (leaf->doubt || leaf->has_conflict || leaf->has_two_trees)
        *obstacle = MC_BODY_DOUBTFUL_LABELS;
    else if (leaf->has_damaged_line)
        *obstacle = MC_BODY_DAMAGED_HEADER;
    else if (leaf->is_within_length)
        *obstacle = MC_BODY_INSIDE_LENGTH;
    else
        return false;
    return true;
}

/* What the parser found in its body. */
static inline bool find_obstacle_in_body(const struct entity *leaf, mc_defect *obstacle)
{
    if (leaf->holds_boundary)
        *obstacle = MC_BODY_HOLDS_DELIMITER;
    else if (leaf->ends_early)
        *obstacle = MC_BODY_INSIDE_LENGTH;
    else
        return false;
    return true;
}

/* What decoding it as base64 would lose. Stray bits are a sign of prose, and no more than that. */
static inline bool find_obstacle_in_base64(const struct base64_facts *base64, bool minds_stray_bits,
                                           mc_defect *obstacle)
{
    if (base64->has_other_text)
        *obstacle = MC_BODY_HOLDS_MORE;
    else if (base64->has_inner_blank || (minds_stray_bits && base64->has_stray_bits))
        *obstacle = MC_BODY_NOT_BASE64;
    else if (base64->is_cut)
        *obstacle = MC_BODY_CUT_BASE64;
    else
        return false;
    return true;
}

#endif
