#include "body/read/alternatives.h"

/* Outlook leaves a no-break space in an empty text. */
#define NO_BREAK_SPACE TEXT("\xc2\xa0")

/* ---- The text that is given ---- */

static mc_text last_bytes(mc_text text, size_t count)
{
    return text.size > count ? text_from(text, text.size - count) : text;
}

static void remember(struct alternatives *stage, mc_text text)
{
    struct buffer *const last = &stage->last_given;

    if (last->size > 2 * (size_t)STUB_LIMIT) {
        memmove(last->data, last->data + last->size - STUB_LIMIT, STUB_LIMIT);
        last->size = STUB_LIMIT;
    }
    buffer_add(last, last_bytes(text, STUB_LIMIT));
    stage->given += text.size;
}

static void give(void *state, mc_text text, bool last)
{
    struct alternatives *const stage = state;

    (void)last;
    if (stage->minds_stubs && stage->depth)
        remember(stage, text);
    sink_take(stage->next, text, false);
}

static void give_held(struct alternatives *stage, struct hold *hold)
{
    mci_hold_pour(hold, (struct sink){give, stage}, false);
    mci_hold_clear(hold);
}

/* ---- The HTML behind a stub ---- */

/* The defects of a text that may never be given wait with it. */
static void start_trial(struct alternatives *stage)
{
    stage->phase = TRYING_HTML;
    stage->has_html_text = stage->owes_empty_line = false;
    mci_stub_forget_html(&stage->stub);
    mci_hold_notes(stage->context);
}

static void stop_trying(struct alternatives *stage)
{
    if (stage->phase == TRYING_HTML)
        mci_release_notes(stage->context, false);
    stage->phase = NO_STUB;
}

static void give_html(struct alternatives *stage)
{
    mci_release_notes(stage->context, true);
    give_held(stage, &stage->stub.html_text);
    stage->phase = GIVING_HTML;
}

static void take_html(struct alternatives *stage, mc_text text)
{
    if (stage->phase == TRYING_HTML) {
        text = mci_stub_add_html(&stage->stub, text);
        if (text.size)
            give_html(stage);
    }
    give(stage, text, false);
}

/* Apple Mail cuts its HTML into a part before and a part after each attachment. */
static void take_html_of_part(struct alternatives *stage, mc_text text)
{
    if (stage->owes_empty_line && stage->phase == TRYING_HTML)
        take_html(stage, LF);
    stage->owes_empty_line = false;
    stage->has_html_text = true;
    take_html(stage, text);
}

static void end_chosen(struct alternatives *stage, const mc_part *multipart)
{
    const uint64_t size = stage->given - stage->given_before[stage->depth];

    stage->finished = stage->depth;
    stage->finished_part_depth = entity_of(multipart)->depth;
    if (!stage->minds_stubs || size >= STUB_LIMIT)
        return;
    mci_stub_start(&stage->stub, last_bytes(buffer_text(&stage->last_given), (size_t)size));
    start_trial(stage);
}

static void end_later(struct alternatives *stage)
{
    if (stage->phase == TRYING_HTML && mci_stub_hides_html(&stage->stub))
        give_html(stage);
    if (stage->phase == TRYING_HTML)
        start_trial(stage);
    else
        stage->phase = NO_STUB;
}

/* AMP and the HTML for a watch come before the real page, which they must not displace. */
bool mci_alternatives_try(const struct alternatives *stage, const mc_part *part)
{
    const struct entity *entity = entity_of(part);

    if (stage->phase == NO_STUB || !entity_is(entity, "text/html") || !mc_part_is_shown(part) ||
        entity->encoding == AS_UNKNOWN)
        return false;
    for (; entity->depth > stage->finished_part_depth; entity = entity->outer)
        if (entity->part.is_message)
            return false;
    return true;
}

/* ---- The choice ---- */

static bool is_alternative(const mc_part *part)
{
    return part && part->kind == MC_PART_MULTIPART &&
           entity_is(entity_of(part), "multipart/alternative");
}

void mci_alternatives_enter(struct alternatives *stage, const mc_part *part)
{
    if (is_alternative(part) && stage->depth < MC_DEPTH_MAX)
        stage->given_before[++stage->depth] = stage->given;
}

void mci_alternatives_leave(struct alternatives *stage, const mc_part *part)
{
    stage->owes_empty_line = stage->has_html_text;
    if (is_alternative(part) && stage->depth) {
        if (stage->finished == stage->depth) {
            stage->finished = 0;
            stop_trying(stage);
        }
        if (stage->answered == stage->depth)
            stage->answered--;
        stage->depth--;
        mci_hold_clear(&stage->blanks);
    }
    if (is_alternative(part->parent) && stage->depth) {
        if (stage->finished == stage->depth)
            end_later(stage);
        else if (stage->answered == stage->depth && !stage->finished)
            end_chosen(stage, part->parent);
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
    if (!text.size)
        return;
    if (stage->finished) {
        take_html_of_part(stage, text);
        return;
    }
    if (stage->answered < stage->depth) {
        if (is_white_space(text)) {
            mci_hold_add(&stage->blanks, text);
            return;
        }
        give_held(stage, &stage->blanks);
        stage->answered = stage->depth;
    }
    give(stage, text, false);
}

void mci_alternatives_reset(struct alternatives *stage)
{
    stop_trying(stage);
    stage->depth = stage->answered = stage->finished = 0;
    mci_hold_clear(&stage->blanks);
}

struct sink mci_alternatives_start(struct alternatives *stage, struct body_context *context,
                                   bool minds_stubs, struct sink next)
{
    mci_hold_init(&stage->blanks, &context->pool, &context->store);
    mci_stub_init(&stage->stub, &context->pool, &context->store);
    pool_use(&context->pool, &stage->last_given);
    stage->context = context;
    stage->minds_stubs = minds_stubs;
    stage->next = next;
    return (struct sink){take, stage};
}
