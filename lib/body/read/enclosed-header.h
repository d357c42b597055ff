/* The fields that tell a reader whose words an enclosed message holds. */
#ifndef MC_ENCLOSED_HEADER_H
#define MC_ENCLOSED_HEADER_H

#include "body/context.h"

static inline bool is_enclosed_message(const mc_part *part)
{
    return part->is_message && part->parent;
}

struct enclosed_header {
    bool knows_content_type;
};

/* Write a From, Date or Subject field as one decoded line. Any other gives nothing. */
void mci_show_field(struct enclosed_header *header, struct body_context *context,
                    const mc_event *field, struct sink out);

/* After the header's last field. */
void mci_end_enclosed_header(struct enclosed_header *header, struct body_context *context);

#endif
