#include "header/encode/word-writer.h"

#include "header/encode/text-escape.h"

/* RFC 2047 section 4 */
static bool prefers_q(const mc_encoder *encoder, mc_text text)
{
    size_t ascii = 0, others = 0;

    if (charset_is_iso_2022(encoder->charset) || (encoder->flags & MC_B))
        return false;
    for (size_t i = 0; i < text.size; i++) {
        if ((uint8_t)text.data[i] < 0x80)
            ascii++;
        else if ((uint8_t)text.data[i] >= 0xc0) /* the first byte of a character */
            others++;
    }
    return ascii > others || (encoder->flags & MC_Q);
}

static enum scheme scheme_for(const mc_encoder *encoder, mc_text text, enum context context)
{
    if (!prefers_q(encoder, text))
        return SCHEME_B;
    /* Comments get the narrow alphabet too: it is legal there, and fools no careless parser. */
    return context == IN_TEXT ? SCHEME_Q_TEXT : SCHEME_Q_PHRASE;
}

/* How much of the text the next word takes. A new line is better than a needless cut. */
static size_t next_word_size(mc_encoder *encoder, mc_text text, enum scheme scheme, size_t overhead)
{
    const struct room room = mci_fold_room(&encoder->folder);
    const size_t here = mci_fit(encoder, text, scheme, less(room.here, overhead));

    if (here == text.size)
        return here;
    const size_t after_gap = mci_fit(encoder, text, scheme, less(room.after_gap, overhead));
    if (after_gap == text.size || (!here && after_gap))
        return after_gap;
    return here ? here : mci_fit(encoder, text, scheme, less(room.at_most, overhead));
}

void mci_put_words(mc_encoder *encoder, mc_text text, enum context context, size_t reserve)
{
    const mc_text label = mc_string(encoder->charset->name);
    const enum scheme scheme = scheme_for(encoder, text, context);
    const size_t overhead = strlen("=?") + label.size + strlen("?Q?") + strlen("?=") + reserve;

    if (!mci_check_charset(encoder, text))
        return;
    for (bool first = true; text.size && going_on(encoder); first = false) {
        if (!first || context == IN_TEXT || context == IN_PHRASE)
            mci_fold_separate(&encoder->folder);
        struct buffer *const token = buffer_clear(&encoder->token);

        buffer_add(token, TEXT("=?"));
        buffer_add(token, label);
        buffer_add(token, scheme == SCHEME_B ? TEXT("?B?") : TEXT("?Q?"));
        mci_add_start(encoder, &text, next_word_size(encoder, text, scheme, overhead), scheme);
        buffer_add(token, TEXT("?="));
        mci_fold_token(&encoder->folder, buffer_text(token), true);
    }
}
