#include "header/syntax/encoded-words.h"

#include "base64/base64.h"
#include "charset/labels.h"
#include "qp/qp.h"

/* ---- Finding and judging words ---- */

/* Whether =XX stands at an offset. */
static bool is_escape(mc_text text, size_t offset)
{
    return text_at(text, offset) == '=' && is_hex(text_at(text, offset + 1)) &&
           is_hex(text_at(text, offset + 2));
}

/* The offset of the text of a word that starts here; 0 if none does. */
static size_t payload_start(mc_text text, size_t offset)
{
    if (text_at(text, offset) != '=' || text_at(text, offset + 1) != '?')
        return 0;
    size_t end = offset + 2;
    end = skip_until(text, end, "?= \t");
    const bool whole = text_at(text, end) == '?' && is_one_of(text_at(text, end + 1), "qQbB") &&
                       text_at(text, end + 2) == '?';
    return whole ? end + 3 : 0;
}

bool mci_word_starts(mc_text text, size_t offset)
{
    return payload_start(text, offset) != 0;
}

/* The offset of the closing "?=", or 0. No search passes the start of another word, which keeps a
 * field of false starts linear. */
static size_t payload_end(mc_text text, size_t offset, bool base64)
{
    size_t end = 0;

    for (size_t i = offset; i + 1 < text.size; i++) {
        const char c = text.data[i];

        if (c == '?' && text.data[i + 1] == '=') {
            /* A raw ? before an escape looks like the end. It is the end only if no other
             * follows. */
            if (base64 || !is_escape(text, i + 1))
                return i;
            end = i;
        } else if ((end && is_blank(c)) || (c == '=' && mci_word_starts(text, i))) {
            break;
        }
    }
    return end;
}

bool mci_word_open(mc_text text, size_t offset, struct word *word)
{
    const size_t start = payload_start(text, offset);

    if (!start)
        return false;
    const mc_text label = text_slice(text, offset + 2, start - 3);
    *word = (struct word){.start = offset,
                          .end = start,
                          .label = text_slice(label, 0, text_find(label, 0, '*')), /* RFC 2231 5 */
                          .payload = text_slice(text, start, start),
                          .base64 = to_lower(text.data[start - 2]) == 'b'};
    return true;
}

bool mci_word_at(mc_text text, size_t offset, struct word *word)
{
    const size_t end =
        mci_word_open(text, offset, word) ? payload_end(text, word->end, word->base64) : 0;

    if (!end)
        return false;
    word->payload.size = end - word->end;
    word->end = end + 2;
    return true;
}

bool mci_is_all_words(mc_text text)
{
    size_t end = 0;

    for (struct word word; mci_word_at(text, skip_blanks(text, end), &word);)
        end = word.end;
    return end && skip_blanks(text, end) == text.size;
}

bool mci_word_find(mc_text text, size_t offset, struct word *word)
{
    for (; (offset = text_find(text, offset, '=')) < text.size; offset++)
        if (mci_word_at(text, offset, word))
            return true;
    return false;
}

bool mci_word_is_readable(const struct word *word)
{
    for (size_t i = 0; word->base64 && i < word->payload.size; i++) {
        const char c = word->payload.data[i];

        if (base64_value((uint8_t)c) == NOT_BASE64 && c != '=' && !is_blank(c))
            return false;
    }
    return true;
}

bool mci_q_allows(char c, enum context context)
{
    if (context == IN_PHRASE)
        return is_alnum(c) || is_one_of(c, "!*+-/");
    return is_graphic(c) && !is_one_of(c, context == IN_COMMENT ? "=?_()\"\\" : "=?_");
}

static bool is_legal_q(mc_text payload, enum context context)
{
    for (size_t i = 0; i < payload.size; i++)
        if (!mci_q_allows(payload.data[i], context) && payload.data[i] != '_' &&
            !is_escape(payload, i))
            return false;
    return true;
}

bool mci_is_exact_base64(mc_text text)
{
    size_t end = text.size;

    if (text.size % 4)
        return false;
    while (text.size - end < 2 && text_at(text, end - 1) == '=')
        end--;
    for (size_t i = 0; i < end; i++)
        if (!is_alnum(text.data[i]) && !is_one_of(text.data[i], "+/"))
            return false;
    return true;
}

bool mci_word_is_legal(mc_text token, enum context context, struct word *word)
{
    if (context == IN_BARRED_PLACE || token.size > WORD_MAX || !mci_word_at(token, 0, word) ||
        word->end != token.size || !word->label.size || !word->payload.size)
        return false;
    for (size_t i = 2; token.data[i] != '?'; i++)
        if (!is_graphic(token.data[i]) || is_one_of(token.data[i], "()<>@,;:\\\"/[]."))
            return false;
    return word->base64 ? mci_is_exact_base64(word->payload) : is_legal_q(word->payload, context);
}

/* ---- Folds inside words ---- */

/* The first hex digit's value, if an escape stands at the offset; else 0. */
static uint8_t high_digit(mc_text text, size_t offset)
{
    return offset < text.size && is_escape(text, offset) ? hex_value((uint8_t)text.data[offset + 1])
                                                         : 0;
}

/* Small letters after an = and a fold are more likely text after a soft line break. */
static bool is_capital_hex(char c)
{
    return is_digit(c) || (c >= 'A' && c <= 'F');
}

/* The fold runs from `start` to `end` in the word's text. */
static bool cuts(const struct word *word, size_t start, size_t end)
{
    const mc_text text = word->payload;

    if (is_capital_hex(text_at(text, end)))
        return text_at(text, start - 1) == '='
                   ? is_capital_hex(text_at(text, end + 1))
                   : text_at(text, start - 2) == '=' && is_capital_hex(text_at(text, start - 1));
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

/* ---- Words in logs ---- */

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
