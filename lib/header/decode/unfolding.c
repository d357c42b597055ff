#include "header/decode/unfolding.h"

#include "header/decode/structure-check.h"
#include "header/syntax/encoded-words.h"

bool mci_is_wholly_encoded(const struct reader *reader, enum field_kind kind, mc_text value)
{
    return (has_parameters(kind) || kind == KIND_IDS || kind == KIND_URLS) &&
           reader->mode == READ_LENIENTLY && mci_is_all_words(value) && mci_is_printable(value);
}

mc_text mci_unfold_words(struct reader *reader, enum field_kind kind, mc_text value,
                         struct buffer *store)
{
    const mc_text plain = mci_unfold(value, store);

    if (plain.data == value.data || !may_hold_words(kind) || reader->mode == READ_STRICTLY ||
        reader->mode == READ_LITERALLY || !mci_drop_cutting_folds(value, &reader->joined))
        return plain;
    const mc_text rest = buffer_text(&reader->joined);
    if (mci_unfold(rest, &reader->mended).data == rest.data)
        buffer_add(buffer_clear(&reader->mended), rest);

    /* What looks like a word may be part of an address or a boundary. */
    const mc_text mended = buffer_text(&reader->mended);
    if (mci_is_wholly_encoded(reader, kind, mended) ||
        mci_same_structure(reader, kind, plain, mended))
        return mended;
    return plain;
}
