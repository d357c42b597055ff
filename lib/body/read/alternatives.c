#include "body/read/alternatives.h"

/* Outlook leaves a no-break space in an empty text. */
#define NO_BREAK_SPACE TEXT("\xc2\xa0")

static bool is_alternative(const mc_part *part)
{
    return part && part->kind == MC_PART_MULTIPART &&
           entity_is(entity_of(part), "multipart/alternative");
}

void mci_alternatives_enter(struct alternatives *stage, const mc_part *part)
{
    if (is_alternative(part))
        stage->depth++;
}

void mci_alternatives_leave(struct alternatives *stage, const mc_part *part)
{
    if (is_alternative(part) && stage->depth) {
        if (stage->finished == stage->depth)
            stage->finished = 0;
        if (stage->answered == stage->depth)
            stage->answered--;
        stage->depth--;
        mci_hold_clear(&stage->blanks);
    }
    if (is_alternative(part->parent)) {
        if (stage->answered == stage->depth && !stage->finished)
            stage->finished = stage->depth;
        mci_hold_clear(&stage->blanks);
    }
}

static bool is_white_space(mc_text text)
{
    while (text.size) {
        if (text_starts(text, NO_BREAK_SPACE))
            text = text_from(text, NO_BREAK_SPACE.size);
        else if (is_one_of(text.data[0], " \t\n\f"))
            text = text_from(text, 1);
        else
            return false;
    }
    return true;
}

static void take(void *state, mc_text text, bool last)
{
    struct alternatives *const stage = state;

    (void)last;
    if (stage->answered < stage->depth) {
        if (is_white_space(text)) {
            mci_hold_add(&stage->blanks, text);
            return;
        }
        mci_hold_pour(&stage->blanks, stage->next, false);
        mci_hold_clear(&stage->blanks);
        stage->answered = stage->depth;
    }
    sink_take(stage->next, text, false);
}

void mci_alternatives_reset(struct alternatives *stage)
{
    stage->depth = stage->answered = stage->finished = 0;
    mci_hold_clear(&stage->blanks);
}

struct sink mci_alternatives_start(struct alternatives *stage, struct body_context *context,
                                   struct sink next)
{
    mci_hold_init(&stage->blanks, &context->pool, &context->store);
    stage->next = next;
    return (struct sink){take, stage};
}
