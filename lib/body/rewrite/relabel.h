/* The changes to the MIME fields of a held header. */
#ifndef MC_RELABEL_H
#define MC_RELABEL_H

#include "body/rewrite/header.h"

struct new_labels {
    const char *encoding, *charset; /* NULL leaves one as it is */
    bool drops_length;
    bool adds_version; /* if the header has or gains another MIME field */
};

/* Starts as zeros. */
struct relabelling {
    struct buffer out;
    struct buffer flat;
};

/* Put the changed header in relabelling->out. False if other parsers could not follow it. */
bool mci_relabel(struct relabelling *relabelling, struct body_context *context,
                 const struct header *header, const struct entity *entity,
                 const struct new_labels *labels);

#endif
