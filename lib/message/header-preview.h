/* The preview finds a header's end, and its fields and stray lines. Each of those, with its
 * continuations, is a folded line. It runs ahead of the events by up to MC_FIELD_MAX, since a field
 * may need the Content-Type that comes after it. */
#ifndef MC_HEADER_PREVIEW_H
#define MC_HEADER_PREVIEW_H

#include "message/parser-state.h"

static inline size_t preview_waiting(const struct preview *preview)
{
    return preview->folded_lines.size / sizeof(struct folded_line) - preview->next;
}

static inline const struct folded_line *preview_first(const struct preview *preview)
{
    return (const struct folded_line *)(void *)preview->folded_lines.data + preview->next;
}

/* Whether more input would let the preview see further. */
static inline bool preview_can_go_on(const struct preview *preview)
{
    return !preview->ended && !preview->blocked && preview->size <= MC_FIELD_MAX;
}

/* Go on as far as the view allows. */
void mci_preview(mc_parser *parser);

#endif
