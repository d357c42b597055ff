#include "header/syntax/field-walk.h"

#include "header/syntax/addresses.h"

/* ---- Lists of ids (RFC 5322 3.6.4) and of URLs (RFC 2369) ---- */

/* Passes on the text outside angle brackets, where old mailers wrote prose around the ids. */
static void sort_unbracketed(void *state, const struct span *span)
{
    const bool prose = span->type == SPAN_ID && !text_has(span->text, '@');
    visit(state, prose ? SPAN_PLAIN : span->type, span->text);
}

static void walk_ids(mc_text value, enum field_kind kind, enum stance stance,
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

/* ---- All kinds of field ---- */

/* A trace field is free text, but what it has in angle brackets are addresses and ids. */
static void walk_trace(mc_text value, const struct visitor *visitor)
{
    for (size_t start = 0; start < value.size;) {
        const size_t open = text_find(value, start, '<');
        const size_t close = text_find(value, open, '>');

        if (close == value.size) {
            visit(visitor, SPAN_PLAIN, text_from(value, start));
            return;
        }
        visit(visitor, SPAN_PLAIN, text_slice(value, start, open));
        visit(visitor, SPAN_FIXED, text_slice(value, open, close + 1));
        start = close + 1;
    }
}

static void walk_recipient(mc_text value, const struct visitor *visitor)
{
    for (size_t i = 0; i < value.size;) {
        const size_t blank = skip_nonblanks(value, i), next = skip_blanks(value, blank);

        visit(visitor, SPAN_FIXED, text_slice(value, i, blank));
        visit(visitor, SPAN_PLAIN, text_slice(value, blank, next));
        i = next;
    }
}

bool mci_walk(enum field_kind kind, enum stance stance, mc_text value,
              struct parameters *parameters, const struct visitor *visitor)
{
    switch (kind) {
    case KIND_TEXT:
        visit(visitor, SPAN_TEXT, value);
        break;
    case KIND_AUTHORS:
    case KIND_ADDRESSES:
    case KIND_KEYWORDS:
        return mci_walk_addresses(value, kind, stance, visitor);
    case KIND_TYPE:
    case KIND_DISPOSITION:
        mci_parameters_parse(parameters, value);
        mci_parameters_walk(parameters, visitor);
        break;
    case KIND_TOKENS:
    case KIND_VERSION:
    case KIND_ENCODING:
        mci_walk_tokens(value, SPAN_PLAIN, visitor);
        break;
    case KIND_IDS:
    case KIND_PATH:
    case KIND_URLS:
        walk_ids(value, kind, stance, visitor);
        break;
    case KIND_TRACE:
        walk_trace(value, visitor);
        break;
    case KIND_RECIPIENT:
        walk_recipient(value, visitor);
        break;
    }
    return false;
}
