#include "header/syntax/log-words.h"

#include "base64/base64.h"
#include "qp/qp.h"

static bool take(mc_text text, size_t *offset, mc_text wanted)
{
    if (!text_starts(text_from(text, *offset), wanted))
        return false;
    *offset += wanted.size;
    return true;
}

/* Postfix writes each control as ?, and Exim as in C. */
size_t mci_skip_log_fold(mc_text text, size_t offset)
{
    offset = skip_blanks(text, offset);
    if (take(text, &offset, TEXT("??")) || take(text, &offset, TEXT("?")) ||
        take(text, &offset, TEXT("\\r\\n")) || take(text, &offset, TEXT("\\n")))
        while (take(text, &offset, TEXT("\\t")) || is_blank(text_at(text, offset)))
            offset = skip_blanks(text, offset);
    return offset;
}

static bool goes_on(mc_text text, size_t offset, bool base64)
{
    const char c = text_at(text, offset);

    if (!is_graphic(c) || mci_word_starts(text, offset))
        return false;
    return !base64 || c == '=' || base64_value((uint8_t)c) != NOT_BASE64;
}

bool mci_cut_word_at(mc_text text, size_t offset, struct word *word)
{
    mc_text *const payload = &word->payload;

    if (!mci_word_open(text, offset, word))
        return false;
    for (; goes_on(text, word->end, word->base64); word->end++)
        payload->size++;
    /* The cut may have gone through the closing ?=, or through an escape. */
    if (word->base64) {
        take(text, &word->end, TEXT("?"));
    } else if (text_ends(*payload, TEXT("?")) || text_ends(*payload, TEXT("="))) {
        payload->size--;
    } else if (text_at(*payload, payload->size - 2) == '=' && is_hex(text.data[word->end - 1])) {
        payload->size -= 2;
    }
    return payload->size > 0;
}
