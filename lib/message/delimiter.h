/* Whether a line is a delimiter of an open multipart: RFC 2046 5.1.1. */
#ifndef MC_DELIMITER_H
#define MC_DELIMITER_H

#include "message/entity.h"
#include "message/window.h"

struct delimiter {
    size_t depth; /* of its multipart */
    bool closes;
    size_t size; /* with its line end, unless it closes: that one may be an outer delimiter's */
};

/* Look at the line that starts at an offset of the view. The innermost multipart comes first. */
enum verdict mci_is_delimiter(const struct entity *innermost, const struct window *window,
                              size_t offset, struct delimiter *delimiter);

/* Whether a line starts with -- and the boundary of a multipart around the entity. */
bool mci_starts_as_delimiter(const struct entity *entity, mc_text line);

#endif
