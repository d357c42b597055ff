#include "header/syntax/id-list.h"

#include "header/syntax/angle-brackets.h"
#include "header/syntax/token-spans.h"

/* Passes on the text outside angle brackets, where old mailers wrote prose around the ids. */
static void sort_unbracketed(void *state, const struct span *span)
{
    const bool prose = span->type == SPAN_ID && !text_has(span->text, '@');
    visit(state, prose ? SPAN_PLAIN : span->type, span->text);
}

void mci_walk_ids(mc_text value, enum field_kind kind, enum stance stance,
                  const struct visitor *visitor)
{
    struct visitor target = *visitor;
    const struct visitor sorter = {sort_unbracketed, &target};
    size_t start = 0;

    for (size_t i = 0; i < value.size;) {
        if (value.data[i] != '<') {
            i = mci_token(value, i).end;
            continue;
        }
        mci_walk_tokens(text_slice(value, start, i), SPAN_ID, &sorter);
        start = kind == KIND_PATH ? mci_address_end(value, i, stance)
                                  : mci_id_end(value, i, kind == KIND_URLS, stance);
        visit(visitor, SPAN_ID, text_slice(value, i, start));
        i = start;
    }
    /* A value of one word is an id that lacks its brackets, with an @ or not. */
    const mc_text rest = text_from(value, start);
    const bool one_word = start == 0 && !mci_has_any(trim(rest), " \t");
    mci_walk_tokens(rest, SPAN_ID, one_word ? visitor : &sorter);
}
