#include "message/delimiter.h"

#define DASHES TEXT("--")

static bool starts_with_boundary(const struct entity *multipart, mc_text text)
{
    return multipart->open && multipart->boundary_size <= sizeof multipart->boundary &&
           text_starts(text, (mc_text){multipart->boundary, multipart->boundary_size});
}

enum verdict mci_is_delimiter(const struct entity *innermost, const struct window *window,
                              size_t offset, struct delimiter *delimiter)
{
    enum { MOST = LINE_MAX_BYTES + 2 };
    const mc_text rest = text_from(window->view, offset);
    const mc_text start = text_up_to(rest, MOST);

    if (!text_starts(start, DASHES) && !text_starts(DASHES, start))
        return NO;
    const size_t lf = text_find(start, 0, '\n');
    if (lf == start.size && lf < MOST && !window_is_last(window))
        return UNDECIDED;
    const size_t size = without_cr(text_slice(start, 0, lf)).size;
    if (size < DASHES.size || size > LINE_MAX_BYTES)
        return NO;

    const mc_text text = trim_end(text_slice(start, DASHES.size, size));
    const size_t closed_size = text_ends(text, DASHES) ? text.size - DASHES.size : text.size;
    for (const struct entity *e = innermost; e; e = entity_of(e->part.parent)) {
        if ((e->boundary_size == text.size || e->boundary_size == closed_size) &&
            starts_with_boundary(e, text)) {
            const bool closes = e->boundary_size < text.size;

            *delimiter = (struct delimiter){e->depth, closes, closes ? size : step_over(rest, lf)};
            return YES;
        }
    }
    return NO;
}

bool mci_starts_as_delimiter(const struct entity *entity, mc_text line)
{
    if (!text_starts(line, DASHES))
        return false;
    for (; entity; entity = entity_of(entity->part.parent))
        if (starts_with_boundary(entity, text_from(line, DASHES.size)))
            return true;
    return false;
}
