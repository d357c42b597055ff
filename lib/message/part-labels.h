/* This module reads what a header's Content- fields say about its body: the type, charset,
 * boundary, encoding and file name. It notes where repeated fields disagree. */
#ifndef MC_PART_LABELS_H
#define MC_PART_LABELS_H

#include "buffer.h"
#include "message/entity.h"

struct part_labels {
    mc_decoder *decoder; /* Without MC_RECURSIVE this is NULL, and only `type` is kept. */
    /* These are the first values of their fields, as written. */
    struct buffer type, disposition;
    bool has_disposition;
    struct buffer file_name;
};

/* Take note of one field of the entity's header. */
void mci_labels_note(struct part_labels *labels, struct entity *entity, mc_text name,
                     mc_text value);

/* Fill in the entity at the end of its header. */
void mci_labels_describe(struct part_labels *labels, struct entity *entity);

/* Give the entity a type, charset and boundary. */
void mci_set_media(struct entity *entity, const struct media *media);

#endif
