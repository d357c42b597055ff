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
    char short_type[sizeof "a/b; charset=" + LABEL_MAX + 1]; /* This stands for a long `type`. */
    struct buffer file_name;
};

/* Take note of one field of the entity's header. */
void mci_labels_note(struct part_labels *labels, struct entity *entity, mc_text name,
                     mc_text value);

/* The Content-Type value to give with each field that may need its charset. It is never longer than
 * a line, so that reading it for each of them takes no quadratic time. */
mc_text mci_type_for_fields(const struct part_labels *labels);

/* Fill in the entity at the end of its header. */
void mci_labels_describe(struct part_labels *labels, struct entity *entity);

/* Give the entity a type, charset and boundary. */
void mci_set_media(struct entity *entity, const struct media *media);

#endif
