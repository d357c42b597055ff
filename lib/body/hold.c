#include "body/hold.h"

bool mci_hold_add(struct hold *hold, mc_text piece)
{
    const mc_body_calls *const calls = hold->calls;

    if (!calls->store || (!hold->stored && piece.size <= HELD_IN_MEMORY - hold->memory.size)) {
        if (!buffer_reserve(&hold->memory, piece.size))
            return false;
        buffer_add(&hold->memory, piece);
        return true;
    }
    if (!buffer_reserve(&hold->recalled, SLICE))
        return false;
    if (!calls->store(calls->state, hold->stored, piece)) {
        hold->store_failed = true;
        return false;
    }
    hold->stored += piece.size;
    return true;
}

void mci_pour(mc_text text, sink *to, mc_body *body, bool last)
{
    for (; text.size > SLICE; text = text_from(text, SLICE))
        to(body, text_slice(text, 0, SLICE), false);
    if (text.size || last)
        to(body, text, last);
}

void mci_hold_pour(struct hold *hold, sink *to, mc_body *body, bool last)
{
    mci_pour(buffer_text(&hold->memory), to, body, last && !hold->stored);
    for (uint64_t done = 0; done < hold->stored; done += SLICE) {
        const size_t size = hold->stored - done < SLICE ? (size_t)(hold->stored - done) : SLICE;

        if (!hold->calls->recall(hold->calls->state, done, hold->recalled.data, size)) {
            hold->store_failed = true;
            mci_pour(TEXT(""), to, body, last);
            return;
        }
        to(body, (mc_text){hold->recalled.data, size}, last && done + size == hold->stored);
    }
}
