#include "header/decode/plain-address.h"

#include "header/decode/text-reader.h"
#include "header/syntax/addresses.h"

void mci_note_word_in_address(struct reader *reader, mc_text span)
{
    /* A word that holds a bracket or a comma has only one of its ends in the address. */
    if (text_holds(span, TEXT("=?")) || text_holds(span, TEXT("?=")))
        reader_note(reader, MC_HEADER_WORD_IN_ADDRESS);
}

static mc_text without_brackets(mc_text text)
{
    return trim_end_of(text_from(text, skip_any(text, 0, "<")), "> \t\r");
}

static void add_without_blanks(mc_text text, struct buffer *out)
{
    for (size_t i = 0, end; (i = skip_blanks(text, i)) < text.size; i = end) {
        end = skip_nonblanks(text, i);
        buffer_add(out, text_slice(text, i, end));
    }
}

static mc_text made_safe(struct reader *reader, mc_text text, struct buffer *out)
{
    mci_read_plain(reader, text, buffer_clear(out));
    /* An unclosed quote takes in the white space at the end of the field. */
    return trim_end(buffer_text(out));
}

mc_text mci_plain_address(struct reader *reader, mc_text span, struct buffer *out)
{
    struct buffer *const address = buffer_clear(&reader->joined);
    bool parted = false;

    mci_note_word_in_address(reader, span);
    if (mci_is_exchange_path(span))
        return made_safe(reader, without_brackets(span), out);
    for (size_t i = mci_skip_cfws(span, 0); i < span.size && span.data[i] != '>';) {
        const size_t end = mci_address_token_end(span, i);
        const mc_text so_far = buffer_text(address);
        const char c = span.data[i];

        /* Two words stay two: joined, they would be somebody else's address. */
        if (parted && so_far.size && !is_one_of(c, ".@") &&
            !is_one_of(so_far.data[so_far.size - 1], ".@"))
            buffer_put(address, ' ');
        if (c == '<' || (c == ':' && is_one_of(text_at(buffer_text(address), 0), ",@")))
            buffer_clear(address);
        else if (c == '[')
            add_without_blanks(text_slice(span, i, end), address);
        else
            buffer_add(address, text_slice(span, i, end));
        i = mci_skip_cfws(span, end);
        parted = i > end;
    }
    return made_safe(reader, buffer_text(address), out);
}

/* Between two letters, parentheses are no comment of RFC 5322 4.5.4, but part of the id. */
static bool is_comment_in_id(mc_text id, struct token token)
{
    return token.type == TOKEN_COMMENT && !token.unclosed &&
           (token.start == 0 || token.end == id.size ||
            is_one_of(id.data[token.start - 1], " \t.@)") ||
            is_one_of(id.data[token.end], " \t.@("));
}

static void add_id(mc_text text, struct buffer *out)
{
    for (size_t i = 0; i < text.size;) {
        const struct token token = mci_token(text, i);

        if (token.type == TOKEN_QUOTED)
            buffer_add(out, text_slice(text, i, token.end));
        else if (!is_comment_in_id(text, token))
            add_without_blanks(text_slice(text, i, token.end), out);
        i = token.end;
    }
}

mc_text mci_plain_id(struct reader *reader, mc_text span, bool url, struct buffer *out)
{
    struct buffer *const id = buffer_clear(&reader->joined);
    const bool bracketed = span.data[0] == '<';
    const mc_text text = bracketed ? without_brackets(span) : span;

    if (bracketed)
        buffer_put(id, '<');
    /* Blanks inside come from folding (RFC 2369 section 2), unless they are quoted. */
    if (url)
        add_without_blanks(text, id);
    else
        add_id(text, id);
    if (bracketed)
        buffer_put(id, '>');
    return made_safe(reader, buffer_text(id), out);
}
