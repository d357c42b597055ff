#include "header/syntax/address-list.h"

#include "header/syntax/angle-brackets.h"
#include "header/syntax/bare-addresses.h"
#include "header/syntax/list-elements.h"
#include "header/syntax/token-spans.h"

static void walk_phrase(mc_text value, const struct element *element, enum name_role role,
                        const struct visitor *visitor)
{
    const mc_text text = text_slice(value, 0, element->end);

    for (size_t i = element->start; i < text.size;) {
        const size_t start = mci_skip_cfws(text, i);
        size_t end = start;

        mci_walk_tokens(text_slice(text, i, start), SPAN_PLAIN, visitor);
        for (i = start; i < text.size && text.data[i] != '(';) {
            struct token token = mci_token(text, i);

            if (token.end > element->raw_start && i <= element->raw_start)
                token = (struct token){TOKEN_ATOM, i, trim_end(text).size, false};
            i = token.end;
            if (token.type != TOKEN_SPACE)
                end = i;
        }
        const struct span name = {.type = SPAN_NAME,
                                  .text = text_slice(text, start, end),
                                  .role = role,
                                  .glued_before = start > 0 && !is_space(value.data[start - 1]),
                                  .glued_after = end < value.size && !is_space(value.data[end]),
                                  .like_address = element->like_address && role != NAME_KEYWORD,
                                  .joined = element->joined,
                                  .torn = element->torn,
                                  .raw_size =
                                      end > element->raw_start ? end - element->raw_start : 0};
        if (end > start)
            visitor->visit(visitor->state, &name);
        i = end;
    }
}

/* The element has no < after it, so any > at its end closes nothing. */
static size_t before_stray_brackets(mc_text value, const struct element *element)
{
    size_t end = element->end;

    for (size_t i = end; i > element->start && is_one_of(value.data[i - 1], "> \t\r"); i--)
        if (value.data[i - 1] == '>')
            end = i - 1;
    return end;
}

static void walk_without_brackets(const struct element_scanner *list, struct element element,
                                  bool separated, const struct visitor *visitor)
{
    const mc_text value = list->value;
    const size_t end = element.end;

    if (list->stance == AS_MEANT)
        element.end = before_stray_brackets(value, &element);
    const mc_text text = text_slice(value, element.start, element.end);
    const size_t name_size =
        element.at && list->stance == AS_MEANT ? mci_name_before_address(text) : 0;

    if (name_size)
        walk_phrase(value,
                    &(struct element){
                        .start = element.start, .end = element.start + name_size, .raw_start = end},
                    NAME_OF_BARE_ADDRESS, visitor);
    if (element.at ||
        (separated && !is_one_of(text_at(value, end), "\"(") && mci_is_local_address(text))) {
        mci_walk_bare_addresses(text_from(text, name_size), list->stance, visitor);
    } else {
        /* A rewritten name is quoted, and a stray > inside the quotes would join it for good. */
        element.end = before_stray_brackets(value, &element);
        walk_phrase(value, &element, NAME_ALONE, visitor);
    }
    visit(visitor, SPAN_PLAIN, text_slice(value, element.end, end));
}

bool mci_walk_addresses(mc_text value, enum field_kind kind, enum stance stance,
                        const struct visitor *visitor)
{
    struct element_scanner list = {.value = value, .kind = kind, .stance = stance};
    bool separated = true, torn = false;

    for (size_t i = 0; i < value.size;) {
        const struct element element = mci_next_element(&list, i, separated);
        const char next = text_at(value, element.end);

        torn |= element.torn && stance == AS_WRITTEN;
        if (kind == KIND_KEYWORDS)
            walk_phrase(value, &element, NAME_KEYWORD, visitor);
        else if (next == '<' || next == ':')
            walk_phrase(value, &element, next == '<' ? NAME_OF_MAILBOX : NAME_OF_GROUP, visitor);
        else
            walk_without_brackets(&list, element, separated, visitor);
        if (element.end == value.size)
            break;

        enum span_type type = SPAN_PLAIN;

        if (next == '<') {
            type = SPAN_ADDRESS;
            i = mci_address_end(value, element.end, stance);
        } else if (next == '"' || next == '(') {
            type = SPAN_UNCLOSED;
            i = value.size;
        } else {
            i = element.end + 1;
        }
        separated = type != SPAN_ADDRESS;
        visit(visitor, type, text_slice(value, element.end, i));
    }
    return torn;
}
