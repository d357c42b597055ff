/* The fields whose value is a token or two: RFC 2045 sections 4 to 6, RFC 2183, and dates. */
#include "header/decode/decoder.h"

static size_t token_end(mc_text value, size_t offset)
{
    while (is_graphic(text_at(value, offset)) &&
           !is_one_of(value.data[offset], "()<>@,;:\\\"/[]?="))
        offset++;
    return offset;
}

/* Add the token after any comments, and move past it and any more comments. False if none. */
static bool take_token(mc_text value, size_t *offset, struct buffer *out)
{
    const size_t start = mci_skip_cfws(value, *offset), end = token_end(value, start);

    buffer_add(out, text_slice(value, start, end));
    *offset = mci_skip_cfws(value, end);
    return end > start;
}

/* Whether only parameters follow, perhaps without their semicolon. */
static bool is_complete(mc_text value, size_t offset)
{
    const size_t end = token_end(value, offset);

    return offset == value.size || is_one_of(value.data[offset], ";,") ||
           (end > offset && is_space(value.data[offset - 1]) &&
            text_at(value, mci_skip_cfws(value, end)) == '=');
}

static bool take_type(mc_text value, struct buffer *out)
{
    size_t i = 0;

    if (!take_token(value, &i, out) || text_at(value, i++) != '/')
        return false;
    buffer_put(out, '/');
    return take_token(value, &i, out) && is_complete(value, i);
}

static bool take_single(mc_text value, struct buffer *out)
{
    size_t i = mci_skip_cfws(value, 0);
    const bool quoted = text_at(value, i) == '"'; /* wrongly, but some do */

    i += quoted;
    if (!take_token(value, &i, out))
        return false;
    return is_complete(value, quoted && text_at(value, i) == '"' ? mci_skip_cfws(value, i + 1) : i);
}

static void take_uncommented(struct reader *reader, mc_text value, bool spaced, struct buffer *out)
{
    for (size_t i = mci_skip_cfws(value, 0), end = i; i < value.size;
         i = mci_skip_cfws(value, end)) {
        if (spaced && i > end)
            buffer_put(out, ' ');
        for (end = i; end < value.size && mci_skip_cfws(value, end) == end;)
            end = mci_token(value, end).end;
        mci_read_plain(reader, text_slice(value, i, end), out);
    }
}

void mci_bare_token(struct reader *reader, enum field_kind kind, mc_text value, struct buffer *out)
{
    if (kind == KIND_DATE || kind == KIND_VERSION) {
        take_uncommented(reader, value, kind == KIND_DATE, out);
    } else if (kind == KIND_TYPE ? take_type(value, out) : take_single(value, out)) {
        buffer_lower(out, 0);
    } else {
        /* RFC 2045 5.2 and 6.1. RFC 2183 gives no default. */
        buffer_clear(out);
        if (kind != KIND_DISPOSITION) {
            buffer_add(out, kind == KIND_TYPE ? TEXT("text/plain") : TEXT("7bit"));
            reader_note(reader, MC_HEADER_BAD_TYPE);
        }
    }
}
