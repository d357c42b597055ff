#include "header/encode/text-writer.h"

#include "base64/base64.h"
#include "header/decode/charset-choice.h"
#include "qp/qp.h"

#include <stdio.h>

/* ---- Converting and escaping ---- */

/* How bytes are written. The two Q forms differ in the characters that they leave alone. */
enum scheme { SCHEME_B, SCHEME_Q_TEXT, SCHEME_Q_PHRASE, SCHEME_PERCENT };

static inline size_t room_left(size_t room, size_t taken)
{
    return room > taken ? room - taken : 0;
}

static bool stands_for_itself(char c, enum scheme scheme)
{
    if (scheme == SCHEME_PERCENT)
        return is_alnum(c) || is_one_of(c, "!#$&+-.^_`|~");
    return c == ' ' || mci_q_allows(c, scheme == SCHEME_Q_TEXT ? IN_TEXT : IN_PHRASE);
}

static size_t encoded_size(mc_text bytes, enum scheme scheme)
{
    size_t size = 0;

    if (scheme == SCHEME_B)
        return (bytes.size + 2) / 3 * 4;
    for (size_t i = 0; i < bytes.size; i++)
        size += stands_for_itself(bytes.data[i], scheme) ? 1 : 3;
    return size;
}

static void add_base64(mc_text bytes, struct buffer *out)
{
    for (size_t i = 0; i < bytes.size; i += 3) {
        const size_t count = bytes.size - i < 3 ? bytes.size - i : 3;
        uint8_t group[3] = {0}, characters[4];

        memcpy(group, bytes.data + i, count);
        base64_put_group(characters, group, mci_base64_alphabet);
        buffer_push(out, characters, count + 1);
        buffer_push(out, "==", 3 - count);
    }
}

/* The scheme must not be SCHEME_B. */
static void add_escaped(mc_text bytes, enum scheme scheme, struct buffer *out)
{
    for (size_t i = 0; i < bytes.size; i++) {
        const char c = bytes.data[i];
        uint8_t escape[3];

        if (stands_for_itself(c, scheme)) {
            buffer_put(out, (char)(c == ' ' ? '_' : c));
        } else {
            qp_put_escape(escape, (uint8_t)c);
            escape[0] = scheme == SCHEME_PERCENT ? '%' : '=';
            buffer_push(out, escape, sizeof escape);
        }
    }
}

/* Put the text, in the charset, in encoder->bytes. */
static bool convert_text(mc_encoder *encoder, mc_text text)
{
    return mci_charset_write(&encoder->reader.converter, encoder->charset, text,
                             buffer_clear(&encoder->bytes));
}

/* The size of the longest start of the text that fits the room. Each start is converted by itself,
 * since in a stateful charset its end needs bytes too. */
static size_t size_that_fits(mc_encoder *encoder, mc_text text, enum scheme scheme, size_t room)
{
    size_t ends[FOLD_WIDTH + 1] = {0}, low = 0, high = 0;

    while (high < room && high < FOLD_WIDTH && ends[high] < text.size) {
        ends[high + 1] = ends[high];
        mci_utf8_next(text, &ends[++high]);
    }
    while (low < high) {
        const size_t middle = (low + high + 1) / 2;

        if (convert_text(encoder, text_slice(text, 0, ends[middle])) &&
            encoded_size(buffer_text(&encoder->bytes), scheme) <= room)
            low = middle;
        else
            high = middle - 1;
    }
    /* Big5-HKSCS and JIS X 0213 have accents only together with their letters. */
    for (; low && ends[low] < text.size; low--) {
        size_t next = ends[low];

        mci_utf8_next(text, &next);
        if (convert_text(encoder, text_slice(text, ends[low], next)))
            break;
    }
    return ends[low];
}

/* Add the first `size` bytes of the text to the token, or one character if that is 0; take them. */
static void add_start(mc_encoder *encoder, mc_text *text, size_t size, enum scheme scheme)
{
    if (size == 0 && text->size)
        mci_utf8_next(*text, &size);
    if (!convert_text(encoder, text_slice(*text, 0, size)))
        refuse(encoder, MC_NO_CHARSET);
    if (scheme == SCHEME_B)
        add_base64(buffer_text(&encoder->bytes), &encoder->token);
    else
        add_escaped(buffer_text(&encoder->bytes), scheme, &encoder->token);
    *text = text_from(*text, size);
}

/* Refuse the field unless the charset holds the text. Bytes that a decoder would take for UTF-8 do
 * not hold it. Returns true if the encoder goes on. */
static bool check_charset(mc_encoder *encoder, mc_text text)
{
    struct converter *const converter = &encoder->reader.converter;

    if (!mci_charset_holds(converter, encoder->charset, text) ||
        mci_reads_as_utf8(encoder->charset, buffer_text(&converter->written), text))
        refuse(encoder, MC_NO_CHARSET);
    return can_go_on(encoder);
}

/* ---- Encoded-words ---- */

/* RFC 2047 section 4 */
static bool prefers_q(const mc_encoder *encoder, mc_text text)
{
    size_t ascii = 0, others = 0;

    /* Decoders would take more base64 for the rest of the cut group. */
    if (encoder->follows_cut_base64 && !charset_is_iso_2022(encoder->charset))
        return true;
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
    const size_t here = size_that_fits(encoder, text, scheme, room_left(room.here, overhead));

    if (here == text.size)
        return here;
    const size_t after_gap =
        size_that_fits(encoder, text, scheme, room_left(room.after_gap, overhead));
    if (after_gap == text.size || (!here && after_gap))
        return after_gap;
    return here ? here : size_that_fits(encoder, text, scheme, room_left(room.at_most, overhead));
}

void mci_put_words(mc_encoder *encoder, mc_text text, enum context context, size_t reserve)
{
    const mc_text label = mc_string(encoder->charset->name);
    const enum scheme scheme = scheme_for(encoder, text, context);
    const size_t overhead = strlen("=?") + label.size + strlen("?Q?") + strlen("?=") + reserve;

    encoder->follows_cut_base64 = false;
    if (!check_charset(encoder, text))
        return;
    for (bool first = true; text.size && can_go_on(encoder); first = false) {
        if (!first || context == IN_TEXT || context == IN_PHRASE)
            mci_fold_separate(&encoder->folder);
        struct buffer *const token = buffer_clear(&encoder->token);

        buffer_add(token, TEXT("=?"));
        buffer_add(token, label);
        buffer_add(token, scheme == SCHEME_B ? TEXT("?B?") : TEXT("?Q?"));
        add_start(encoder, &text, next_word_size(encoder, text, scheme, overhead), scheme);
        buffer_add(token, TEXT("?="));
        mci_fold_token(&encoder->folder, buffer_text(token), true);
    }
}

/* ---- RFC 2231 sections ---- */

/* What is still to be written of a parameter's value. */
struct remainder {
    mc_text text;
    /* ISO 2022 is converted beforehand, or each section would shift to ASCII and back. */
    bool converted;
    struct iso_2022_widths widths;
};

/* Add as many characters to the token as fit the room, and at least one. */
static void add_section(mc_encoder *encoder, struct remainder *rest, size_t room)
{
    if (!rest->converted) {
        add_start(encoder, &rest->text, size_that_fits(encoder, rest->text, SCHEME_PERCENT, room),
                  SCHEME_PERCENT);
        return;
    }
    for (size_t used = 0; rest->text.size;) {
        struct iso_2022_widths widths = rest->widths;
        const mc_text character =
            text_slice(rest->text, 0, mci_iso_2022_character(&widths, rest->text));
        const size_t size = encoded_size(character, SCHEME_PERCENT);

        if (used && used + size > room)
            return;
        add_escaped(character, SCHEME_PERCENT, &encoder->token);
        used += size;
        *rest = (struct remainder){text_from(rest->text, character.size), true, widths};
    }
}

/* Make the token of a section, or without a number of a whole value. Returns true at its end. */
static bool make_section(mc_encoder *encoder, mc_text name, const size_t *number,
                         struct remainder *rest, size_t reserve)
{
    struct buffer *const token = buffer_clear(&encoder->token);
    char section[sizeof "*18446744073709551615"] = "";

    if (number)
        (void)snprintf(section, sizeof section, "*%zu", *number);
    buffer_add(token, name);
    buffer_add(token, mc_string(section));
    buffer_add(token, TEXT("*="));
    if (!number || *number == 0) {
        buffer_add(token, mc_string(encoder->charset->name));
        buffer_add(token, TEXT("''"));
    }
    add_section(encoder, rest, room_left(FOLD_WIDTH, 1 + token->size + reserve));
    return rest->text.size == 0;
}

static void put_section(mc_encoder *encoder)
{
    mci_fold_separate(&encoder->folder);
    mci_fold_token(&encoder->folder, buffer_text(&encoder->token), false);
}

void mci_put_sections(mc_encoder *encoder, mc_text name, mc_text text, bool more_follows)
{
    if (!check_charset(encoder, text))
        return;
    const bool converted = charset_is_iso_2022(encoder->charset) && convert_text(encoder, text);
    struct remainder rest = {.text = converted ? buffer_text(&encoder->bytes) : text,
                             .converted = converted};
    struct remainder whole = rest;

    if (!make_section(encoder, name, NULL, &whole, more_follows ? 1 : 0)) {
        for (size_t number = 0; !make_section(encoder, name, &number, &rest, 1); number++) {
            buffer_put(&encoder->token, ';');
            put_section(encoder);
            if (!can_go_on(encoder))
                return;
        }
    }
    put_section(encoder);
}
