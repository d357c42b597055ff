#include "header/syntax/lexer.h"

/* The field's own line end, or else that of its first line. */
static mc_text line_end_for_folds(mc_text whole)
{
    if (text_ends(whole, LF))
        return line_end_of(whole);
    const mc_text first_line = text_up_to(whole, text_find(whole, 0, '\n') + 1);

    return text_ends(first_line, CRLF) ? CRLF : LF;
}

mc_status mci_split_field(mc_text whole, bool named, struct field *field)
{
    if (whole.size == 0)
        whole = TEXT("");
    const size_t colon = named ? text_find(whole, 0, ':') : 0;

    field->line_end = line_end_of(whole);
    field->fold = line_end_for_folds(whole);
    field->name = trim_end(text_slice(whole, 0, colon));
    if (named && (colon == whole.size || !is_field_name(field->name)))
        return MC_BAD_ARGUMENT;
    field->head = named ? text_slice(whole, 0, colon + 1) : text_slice(whole, 0, 0);
    field->value = text_slice(whole, field->head.size, whole.size - field->line_end.size);
    return whole.size - field->line_end.size > MC_FIELD_MAX ? MC_TOO_LONG : MC_OK;
}

mc_text mci_unfold(mc_text value, struct buffer *store)
{
    size_t start = 0, lf = text_find(value, 0, '\n');

    if (lf == value.size)
        return value.size ? value : TEXT("");
    buffer_clear(store);
    for (; lf < value.size; start = lf + 1, lf = text_find(value, start, '\n')) {
        buffer_add(store, without_cr(text_slice(value, start, lf)));
        /* A fold that lost its indent still parts what is on its two sides. */
        if (lf + 1 < value.size && !is_blank(value.data[lf + 1]))
            buffer_put(store, ' ');
    }
    buffer_add(store, text_from(value, start));
    return buffer_text(store);
}

static inline lanes is_odd(lanes v)
{
    return lanes_unprintable(v) & (v != '\n');
}

static bool is_crlf_at(mc_text text, size_t offset)
{
    return text.data[offset] == '\r' && text_at(text, offset + 1) == '\n';
}

bool mci_is_printable_field(mc_text value)
{
    for (size_t i = 0; i < value.size; i++) {
        i += lanes_find(value.data + i, value.size - i, is_odd);
        if (i < value.size && !is_crlf_at(value, i))
            return false;
    }
    return true;
}

static inline lanes is_odd_or_sign(lanes v)
{
    return is_odd(v) | (v == '*') | (v == '?');
}

bool mci_is_plain_field(mc_text value)
{
    for (size_t i = 0; i < value.size; i++) {
        i += lanes_find(value.data + i, value.size - i, is_odd_or_sign);
        if (i == value.size)
            break;
        const bool is_lone_question_mark = value.data[i] == '?' && text_at(value, i - 1) != '=';

        if (!is_lone_question_mark && !is_crlf_at(value, i))
            return false;
    }
    return true;
}

bool mci_has_long_line(mc_text text, size_t indent)
{
    size_t room = LINE_MAX_BYTES - indent;

    for (size_t start = 0; start < text.size;) {
        const size_t lf = text_find(text, start, '\n');

        if (without_cr(text_slice(text, start, lf)).size > room)
            return true;
        start = lf + 1;
        room = LINE_MAX_BYTES;
    }
    return false;
}

static struct token delimited(mc_text text, size_t start, enum token_type type)
{
    const char closer = type == TOKEN_QUOTED ? '"' : ')';
    size_t depth = 1;

    for (size_t i = start + 1; i < text.size; i++) {
        if (text.data[i] == '\\')
            i++;
        else if (text.data[i] == '(' && type == TOKEN_COMMENT)
            depth++;
        else if (text.data[i] == closer && --depth == 0)
            return (struct token){type, start, i + 1, false};
    }
    return (struct token){type, start, text.size, true};
}

static inline enum token_type type_of(char c)
{
    /* The table lists SPECIALS and white space. Any other byte has 0, which is TOKEN_ATOM. */
    enum { SPACE = TOKEN_SPACE, SPECIAL = TOKEN_SPECIAL };
    static const uint8_t types[256] = {
        [' '] = SPACE,    ['\t'] = SPACE,  ['\r'] = SPACE,  ['('] = SPECIAL,
        [')'] = SPECIAL,  ['<'] = SPECIAL, ['>'] = SPECIAL, ['['] = SPECIAL,
        [']'] = SPECIAL,  [':'] = SPECIAL, [';'] = SPECIAL, ['@'] = SPECIAL,
        ['\\'] = SPECIAL, [','] = SPECIAL, ['.'] = SPECIAL, ['"'] = SPECIAL};

    return types[(uint8_t)c];
}

struct token mci_token(mc_text text, size_t start)
{
    const char first = text.data[start];
    struct token token = {type_of(first), start, start + 1, false};

    if (first == '"' || first == '(')
        return delimited(text, start, first == '"' ? TOKEN_QUOTED : TOKEN_COMMENT);
    while (token.type != TOKEN_SPECIAL && token.end < text.size &&
           type_of(text.data[token.end]) == token.type)
        token.end++;
    return token;
}

size_t mci_next_parenthesis(mc_text comment, size_t offset)
{
    while (offset < comment.size && !is_one_of(comment.data[offset], "()"))
        offset += comment.data[offset] == '\\' ? 2 : 1;
    return offset < comment.size ? offset : comment.size;
}

void mci_resolve_pairs(mc_text text, struct buffer *out)
{
    for (size_t i = 0; i < text.size; i++) {
        if (text.data[i] == '\\' && i + 1 < text.size)
            i++;
        buffer_put(out, text.data[i]);
    }
}

void mci_escape(mc_text text, const char *characters, struct buffer *out)
{
    for (size_t i = 0; i < text.size; i++) {
        if (is_one_of(text.data[i], characters))
            buffer_put(out, '\\');
        buffer_put(out, text.data[i]);
    }
}
