#include "header/encode/rfc2231-writer.h"

#include "header/encode/text-escape.h"

static void add_number(struct buffer *out, size_t number)
{
    size_t power = 1;

    while (number / power >= 10)
        power *= 10;
    for (; power; power /= 10)
        buffer_put(out, (char)('0' + number / power % 10));
}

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
        mci_add_start(encoder, &rest->text, mci_fit(encoder, rest->text, SCHEME_PERCENT, room),
                      SCHEME_PERCENT);
        return;
    }
    for (size_t used = 0; rest->text.size;) {
        struct iso_2022_widths widths = rest->widths;
        const mc_text character =
            text_slice(rest->text, 0, mci_iso_2022_character(&widths, rest->text));
        const size_t size = mci_encoded_size(character, SCHEME_PERCENT);

        if (used && used + size > room)
            return;
        mci_add_escaped(character, SCHEME_PERCENT, &encoder->token);
        used += size;
        *rest = (struct remainder){text_from(rest->text, character.size), true, widths};
    }
}

/* Make the token of a section, or with no number of a whole value. True if that ends the value. */
static bool make_section(mc_encoder *encoder, mc_text name, const size_t *number,
                         struct remainder *rest, size_t reserve)
{
    struct buffer *const token = buffer_clear(&encoder->token);

    buffer_add(token, name);
    if (number) {
        buffer_put(token, '*');
        add_number(token, *number);
    }
    buffer_add(token, TEXT("*="));
    if (!number || *number == 0) {
        buffer_add(token, mc_string(encoder->charset->name));
        buffer_add(token, TEXT("''"));
    }
    add_section(encoder, rest, less(FOLD_WIDTH, 1 + token->size + reserve));
    return rest->text.size == 0;
}

static void put_section(mc_encoder *encoder)
{
    mci_fold_separate(&encoder->folder);
    mci_fold_token(&encoder->folder, buffer_text(&encoder->token), false);
}

void mci_put_sections(mc_encoder *encoder, mc_text name, mc_text text, bool more_follows)
{
    if (!mci_check_charset(encoder, text))
        return;
    const bool converted = charset_is_iso_2022(encoder->charset) && mci_convert(encoder, text);
    struct remainder rest = {.text = converted ? buffer_text(&encoder->bytes) : text,
                             .converted = converted};
    struct remainder whole = rest;

    if (!make_section(encoder, name, NULL, &whole, more_follows ? 1 : 0)) {
        for (size_t number = 0; !make_section(encoder, name, &number, &rest, 1); number++) {
            buffer_put(&encoder->token, ';');
            put_section(encoder);
            if (!going_on(encoder))
                return;
        }
    }
    put_section(encoder);
}
