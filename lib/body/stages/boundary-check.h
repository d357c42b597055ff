/* The end of a chain that looks for a line that starts as a delimiter around a part does. */
#ifndef MC_BOUNDARY_CHECK_H
#define MC_BOUNDARY_CHECK_H

#include "body/stages/sink.h"
#include "message/entity.h"

struct boundary_check {
    bool found;
    /* Private: */
    const struct entity *part;
    bool keeps_line; /* the present one may start with a hyphen */
    size_t kept_size;
    char kept[LINE_MAX_BYTES + 2];
};

/* The part must last until the stream ends. */
struct sink mci_boundary_check_start(struct boundary_check *stage, const struct entity *part);

#endif
