#include "header/syntax/field-walk.h"

#include "header/syntax/address-list.h"
#include "header/syntax/id-list.h"
#include "header/syntax/token-spans.h"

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
    case KIND_DATE:
    case KIND_VERSION:
    case KIND_ENCODING:
        mci_walk_tokens(value, SPAN_PLAIN, visitor);
        break;
    case KIND_IDS:
    case KIND_PATH:
    case KIND_URLS:
        mci_walk_ids(value, kind, stance, visitor);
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
