#include "alternatives.h"

#include <string.h>

static bool is_alternative(const mc_part *part)
{
    return part->kind == MC_PART_MULTIPART && strcmp(part->type, "multipart/alternative") == 0;
}

void alternatives_follow(struct alternatives *a, const mc_event *event)
{
    const mc_part *const part = event->part;

    if (event->kind == MC_EVENT_HEADER_END) {
        a->depth += is_alternative(part);
        return;
    }
    if (is_alternative(part)) {
        a->finished = a->finished == a->depth ? 0 : a->finished;
        a->answered -= a->answered == a->depth;
        a->depth--;
        spool_clear(&a->blanks);
    }
    if (part->parent && is_alternative(part->parent)) {
        if (a->answered == a->depth && !a->finished)
            a->finished = a->depth;
        spool_clear(&a->blanks);
    }
}

/* Outlook leaves a no-break space in an empty text. */
static bool is_white_space(mc_text text)
{
    for (size_t i = 0; i < text.size; i++) {
        if (i + 1 < text.size && memcmp(text.data + i, "\xc2\xa0", 2) == 0)
            i++;
        else if (!strchr(" \t\n\f", text.data[i]))
            return false;
    }
    return true;
}

void alternatives_pass(struct alternatives *a, mc_text text, spool_reader *print, void *state)
{
    if (a->answered < a->depth) {
        if (is_white_space(text)) {
            spool_add(&a->blanks, text);
            return;
        }
        spool_read(&a->blanks, print, state);
        spool_clear(&a->blanks);
        a->answered = a->depth;
    }
    print(state, text);
}
