#include "header/decode/bare-token.h"

#include "header/decode/text-reader.h"
#include "header/syntax/mime-tokens.h"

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
    } else if (kind == KIND_TYPE ? mci_take_type(value, out) : mci_take_single(value, out)) {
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
