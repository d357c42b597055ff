#include "header/syntax/spans.h"

#include "header/syntax/parameters.h"

size_t mci_angle_end(mc_text text, size_t offset)
{
    while (offset < text.size && text.data[offset] != '>')
        offset = mci_token(text, offset).end;
    return offset < text.size ? offset + 1 : offset;
}

void mci_walk_tokens(mc_text text, enum span_type other, const struct visitor *visitor)
{
    size_t start = 0;

    for (size_t i = 0; i < text.size;) {
        const struct token token = mci_token(text, i);

        if (is_cfws(token) || token.unclosed || is_one_of(text.data[i], ",;")) {
            visit(visitor, other, text_slice(text, start, i));
            visit(visitor,
                  token.unclosed                ? SPAN_UNCLOSED
                  : token.type == TOKEN_COMMENT ? SPAN_COMMENT
                                                : SPAN_PLAIN,
                  text_slice(text, i, token.end));
            start = token.end;
        }
        i = token.end;
    }
    visit(visitor, other, text_from(text, start));
}

/* Passes on the text outside angle brackets, where old mailers wrote prose around the ids. */
static void sort_unbracketed(void *state, const struct span *span)
{
    const bool prose = span->type == SPAN_ID && !text_has(span->text, '@');
    visit(state, prose ? SPAN_PLAIN : span->type, span->text);
}

static void walk_ids(mc_text value, bool urls, const struct visitor *visitor)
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
        /* Quotes and parentheses mean nothing inside a URL. */
        start = urls ? text_find(value, i, '>') : mci_angle_end(value, i);
        start += urls && start < value.size;
        visit(visitor, SPAN_ID, text_slice(value, i, start));
        i = start;
    }
    /* A value of one word is an id that lacks its brackets, with an @ or not. */
    const mc_text rest = text_from(value, start);
    const bool one_word = start == 0 && !mci_has_any(trim(rest), " \t");
    mci_walk_tokens(rest, SPAN_ID, one_word ? visitor : &sorter);
}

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

void mci_walk(enum field_kind kind, mc_text value, struct parameters *parameters,
              const struct visitor *visitor)
{
    switch (kind) {
    case KIND_TEXT:
        visit(visitor, SPAN_TEXT, value);
        break;
    case KIND_ADDRESSES:
    case KIND_KEYWORDS:
        mci_walk_addresses(value, kind == KIND_KEYWORDS, visitor);
        break;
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
        walk_ids(value, kind == KIND_URLS, visitor);
        break;
    case KIND_TRACE:
        walk_trace(value, visitor);
        break;
    case KIND_RECIPIENT:
        walk_recipient(value, visitor);
        break;
    }
}
