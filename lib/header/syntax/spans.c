#include "header/syntax/spans.h"

static enum span_type type_of(struct token token)
{
    if (token.unclosed)
        return SPAN_UNCLOSED;
    return token.type == TOKEN_COMMENT ? SPAN_COMMENT : SPAN_PLAIN;
}

void mci_walk_tokens(mc_text text, enum span_type other, const struct visitor *visitor)
{
    size_t start = 0;

    for (size_t i = 0; i < text.size;) {
        const struct token token = mci_token(text, i);

        if (is_cfws(token) || token.unclosed || is_one_of(text.data[i], ",;")) {
            visit(visitor, other, text_slice(text, start, i));
            visit(visitor, type_of(token), text_slice(text, i, token.end));
            start = token.end;
        }
        i = token.end;
    }
    visit(visitor, other, text_from(text, start));
}
