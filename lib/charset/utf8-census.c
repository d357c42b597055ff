#include "charset/utf8-census.h"

#include "charset/unicode.h"

static void count_invalid(struct utf8_census *census, size_t size)
{
    if (size && census->held[0] == '\xed')
        census->may_have_surrogates = true;
    census->invalid_bytes += size;
    census->held_size = 0;
}

/* False if the byte only showed the held ones to be invalid, and must be given again. */
static bool take_byte(struct utf8_census *census, char byte)
{
    size_t size = 0;

    census->held[census->held_size++] = byte;
    const uint32_t c = mci_utf8_next((mc_text){census->held, census->held_size}, &size);

    if (c != NOT_A_CHARACTER) {
        census->characters++;
        if (census->after_character || c < 0x250 || c > 0x7ff)
            census->is_beyond_chance = true;
        census->after_character = true;
        census->held_size = 0;
    } else if (size < census->held_size) {
        count_invalid(census, size);
        return false;
    }
    return true;
}

/* Once single characters tell nothing new, take as many as are valid, and return their size. */
static size_t take_valid_run(struct utf8_census *census, mc_text text)
{
    const mc_text run = text_slice(text, 0, mci_utf8_valid_size(text));

    if (!census->stops_if_invalid)
        census->characters += mci_count_characters(run) - (run.size - mci_count_eight_bit(run));
    return run.size;
}

/* Take what needs no look at single bytes, and return its size. */
static size_t take_run(struct utf8_census *census, mc_text text)
{
    if (census->held_size)
        return 0;
    const size_t size =
        census->is_beyond_chance ? take_valid_run(census, text) : mci_ascii_size(text);

    if (size)
        census->after_character = false;
    return size;
}

static bool has_stopped(const struct utf8_census *census)
{
    return census->stops_if_invalid && census->invalid_bytes && !census->may_have_surrogates;
}

void mci_utf8_census_add(struct utf8_census *census, mc_text piece, bool last)
{
    for (size_t i = 0; i < piece.size && !has_stopped(census);) {
        i += take_run(census, text_from(piece, i));
        if (i < piece.size && take_byte(census, piece.data[i]))
            i++;
    }
    if (last)
        count_invalid(census, census->held_size);
}
