#include "header/decode/word-bytes.h"

#include "base64/base64.h"
#include "charset/unicode.h"
#include "qp/qp.h"

void mci_join_end(struct joiner *joiner)
{
    if (joiner->base64) {
        joiner->lost |= joiner->held == 1;
    } else if (joiner->held) {
        buffer_put(joiner->bytes, '=');
        if (joiner->held == 2)
            buffer_put(joiner->bytes, (char)joiner->bits);
    }
    joiner->held = 0;
}

static void join_q(struct joiner *joiner, mc_text payload)
{
    for (size_t i = 0; i < payload.size; i++) {
        const char c = payload.data[i];

        if (joiner->held == 1 && is_hex(c)) {
            joiner->bits = (uint8_t)c;
            joiner->held = 2;
        } else if (joiner->held == 2 && is_hex(c)) {
            buffer_put(joiner->bytes,
                       (char)(hex_value((uint8_t)joiner->bits) << 4 | hex_value((uint8_t)c)));
            joiner->held = 0;
        } else {
            mci_join_end(joiner);
            if (c == '=')
                joiner->held = 1;
            else
                buffer_put(joiner->bytes, (char)(c == '_' ? ' ' : c));
        }
    }
}

static void join_b(struct joiner *joiner, mc_text payload)
{
    for (size_t i = 0; i < payload.size; i++) {
        const uint8_t value = base64_value((uint8_t)payload.data[i]);

        if (payload.data[i] == '=') {
            mci_join_end(joiner);
        } else if (value != NOT_BASE64) {
            joiner->bits = joiner->bits << 6 | value;
            if (joiner->held)
                buffer_put(joiner->bytes, (char)(joiner->bits >> (6 - 2 * joiner->held)));
            joiner->held = (joiner->held + 1) % 4;
        }
    }
    /* With its spare bits zero, an open group is an ending that lacks only its padding. */
    if (joiner->held >= 2 && (joiner->bits & (joiner->held == 2 ? 15 : 3)) == 0)
        joiner->held = 0;
}

void mci_join_word(struct joiner *joiner, const struct word *word)
{
    if (joiner->base64 != word->base64)
        mci_join_end(joiner);
    joiner->base64 = word->base64;
    if (word->base64)
        join_b(joiner, word->payload);
    else
        join_q(joiner, word->payload);
}

bool mci_word_is_whole_utf8(const struct word *word)
{
    char bytes[256];
    bool failed = false;
    /* No payload has more bytes than characters, so this buffer never grows. */
    struct buffer buffer = {.data = bytes, .capacity = sizeof bytes, .failed = &failed};
    struct joiner joiner = {.bytes = &buffer};

    if (word->payload.size >= sizeof bytes - 1)
        return false;
    mci_join_word(&joiner, word);
    return !joiner.held && mci_is_utf8(buffer_text(&buffer));
}
