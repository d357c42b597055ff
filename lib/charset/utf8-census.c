#include "charset/utf8-census.h"

#include "charset/unicode.h"

static void count_invalid(struct utf8_census *census, size_t size)
{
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

void mci_utf8_census_add(struct utf8_census *census, mc_text piece, bool last)
{
    for (size_t i = 0; i < piece.size;) {
        if (!census->held_size && (uint8_t)piece.data[i] < 0x80) {
            i += mci_ascii_size(text_from(piece, i));
            census->after_character = false;
        } else if (take_byte(census, piece.data[i])) {
            i++;
        }
    }
    if (last)
        count_invalid(census, census->held_size);
}
