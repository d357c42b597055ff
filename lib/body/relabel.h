/* The header that a rewrite holds, and the changes to its MIME fields. */
#ifndef MC_RELABEL_H
#define MC_RELABEL_H

#include "body/body-state.h"

/* Add a field, a stray line or the empty line. */
void mci_header_add(mc_body *body, const mc_event *event);
void mci_header_clear(mc_body *body);

struct new_labels {
    const char *encoding, *charset; /* NULL leaves one as it is */
    bool drops_length;
    bool adds_version; /* if the header is a message's, and has or gains a MIME field */
};

/* Put the changed header in body->relabelled. False if other parsers could not follow it. */
bool mci_relabel(mc_body *body, const struct new_labels *labels);

#endif
