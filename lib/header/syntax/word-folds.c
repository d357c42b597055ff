#include "header/syntax/word-folds.h"

#include "charset/labels.h"
#include "header/syntax/encoded-words.h"
#include "qp/qp.h"

/* The first hex digit's value, if an escape stands at the offset; else 0. */
static uint8_t high_digit(mc_text text, size_t offset)
{
    return offset < text.size && mci_is_escape(text, offset)
               ? hex_value((uint8_t)text.data[offset + 1])
               : 0;
}

/* The fold runs from `start` to `end` in the word's text. */
static bool cuts(const struct word *word, size_t start, size_t end)
{
    const mc_text text = word->payload;

    if (is_hex(text_at(text, end)))
        return text_at(text, start - 1) == '='
                   ? is_hex(text_at(text, end + 1))
                   : text_at(text, start - 2) == '=' && is_hex(text_at(text, start - 1));
    /* In UTF-8, 80 to BF can only go on from another 8-bit byte. */
    const uint8_t before = high_digit(text, start - 3), after = high_digit(text, end);

    return before >= 0x8 && after >= 0x8 && after <= 0xb &&
           mci_charset_find(word->label).form == FORM_UTF8;
}

bool mci_drop_cutting_folds(mc_text value, struct buffer *out)
{
    size_t done = 0;
    struct word word;

    buffer_clear(out);
    for (size_t i = 0; mci_word_find(value, i, &word); i = word.end) {
        const mc_text text = word.payload;
        const size_t base = (size_t)(text.data - value.data);

        for (size_t lf = 0; !word.base64 && (lf = text_find(text, lf, '\n')) < text.size; lf++) {
            const size_t start = without_cr(text_slice(text, 0, lf)).size;
            const size_t end = skip_blanks(text, lf + 1);

            if (cuts(&word, start, end)) {
                buffer_add(out, text_slice(value, done, base + start));
                done = base + end;
            }
        }
    }
    if (done)
        buffer_add(out, text_from(value, done));
    return done > 0;
}
