#include "charset/choice.h"

/* ---- How much a text looks like UTF-8 ---- */

static void count_invalid(struct utf8_census *census, size_t size)
{
    if (size && census->held[0] == '\xed')
        census->may_have_surrogates = true;
    census->counts.invalid_bytes += size;
    census->held_size = 0;
}

/* Returns false if this byte shows that the bytes held before it are invalid. The caller must then
 * give it again. */
static bool take_byte(struct utf8_census *census, char byte)
{
    size_t size = 0;

    census->held[census->held_size++] = byte;
    const uint32_t c = mci_utf8_next((mc_text){census->held, census->held_size}, &size);

    if (c != NOT_A_CHARACTER) {
        census->counts.characters++;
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

/* Once no character needs a look of its own, take all that are valid, and return their size. */
static size_t take_valid_run(struct utf8_census *census, mc_text text)
{
    const mc_text run = text_slice(text, 0, mci_utf8_valid_size(text));

    if (!census->stops_if_invalid)
        census->counts.characters += mci_count_non_ascii_characters(run);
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
    return census->stops_if_invalid && census->counts.invalid_bytes && !census->may_have_surrogates;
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

/* ---- False labels ---- */

/* The size of the start of a character that ends the text, or 0. */
static size_t cut_size(mc_text text)
{
    for (size_t size = 1; size < 4 && size <= text.size; size++) {
        const mc_text end = text_from(text, text.size - size);
        const uint8_t lead = (uint8_t)end.data[0];
        size_t taken = 0;

        if (lead >= 0xc2 && lead <= 0xf4)
            return mci_utf8_next(end, &taken) == NOT_A_CHARACTER && taken == size ? size : 0;
    }
    return 0;
}

/* Senders cut text to a number of bytes, and a body then gains a line end. But one byte before a
 * line end is more often a letter of Latin-1. */
bool mci_is_false_utf8(struct utf8_counts counts, mc_text end)
{
    const size_t cut = cut_size(without_line_end(end));

    if (counts.invalid_bytes == cut && (cut > 1 || !text_ends(end, LF)))
        return false;
    return !passes_for_utf8(counts, true);
}

/* A word is short, and two letters of other alphabets are often one character of UTF-8 by chance,
 * as is the KOI8-R for the Russian "her". */
bool mci_word_is_mislabelled_utf8(const struct charset *label, mc_text bytes)
{
    const bool is_western = label->form == FORM_LATIN1 || label->form == FORM_WINDOWS_1252;
    struct utf8_census census = {0};

    if (is_ascii(bytes) || !mci_is_loose_utf8(bytes))
        return false;
    mci_utf8_census_add(&census, bytes, true);
    return census.is_beyond_chance && (is_western || census.counts.characters >= 2);
}

/* ---- What a text says of its own charset ---- */

const char *mci_wide_mark(mc_text start)
{
    if (text_starts(start, TEXT("\xff\xfe\0\0")) || text_starts(start, TEXT("\0\0\xfe\xff")))
        return "UTF-32";
    if (text_starts(start, TEXT("\xff\xfe")) || text_starts(start, TEXT("\xfe\xff")))
        return "UTF-16";
    return NULL;
}

/* The label in <meta charset=...> or <meta http-equiv=content-type content="...; charset=...">. */
static mc_text label_in(mc_text tag)
{
    const mc_text name = TEXT("charset");
    const size_t found = mci_search(tag, 0, name);

    if (found == tag.size ||
        (text_holds(tag, TEXT("content")) && !text_holds(tag, TEXT("content-type"))))
        return TEXT("");
    const size_t equals = skip_any(tag, found + name.size, " \t\r\n");
    if (text_at(tag, equals) != '=')
        return TEXT("");
    const size_t start = skip_any(tag, equals + 1, " \t\r\n\"'");
    size_t end = start;

    while (is_alnum(text_at(tag, end)) || is_one_of(text_at(tag, end), "-_.:"))
        end++;
    return text_slice(tag, start, end);
}

/* The HTML is in lower case. */
static mc_text meta_label(mc_text html)
{
    for (size_t i = 0; (i = text_find(html, i, '<')) < html.size; i++) {
        const mc_text rest = text_from(html, i);
        const size_t end = text_find(rest, 0, '>');

        if (text_starts(rest, TEXT("<!--"))) {
            i = mci_search(html, i, TEXT("-->"));
        } else if (text_starts(rest, TEXT("<meta")) && !is_alnum(text_at(rest, 5)) &&
                   end < rest.size) {
            const mc_text label = label_in(text_slice(rest, 0, end));

            if (label.size)
                return label;
        }
    }
    return TEXT("");
}

struct charset mci_meta_charset(mc_text html)
{
    char lowered[META_REACH];

    html = text_up_to(html, sizeof lowered);
    for (size_t i = 0; i < html.size; i++)
        lowered[i] = to_lower(html.data[i]);
    return mci_charset_find(meta_label((mc_text){lowered, html.size}));
}

/* ---- The order of the rules ---- */

bool mci_is_unlabelled_jis(const struct sample *sample)
{
    return sample->is_ascii && sample->has_jis_escape &&
           sample->is_valid_in(sample->state, &mci_iso_2022_jp);
}

bool mci_is_false_jis(const struct charset *label, const struct sample *sample)
{
    return label->form == FORM_ISO_2022_JP && !sample->is_ascii && !sample->has_escape &&
           !sample->is_valid_in(sample->state, &mci_loose_utf8);
}

/* The first of some labels in whose charset the text is valid; or FORM_UNKNOWN. */
static struct charset first_that_fits(const struct sample *sample, mc_text labels)
{
    for (size_t start = 0, end; start < labels.size; start = end + 1) {
        end = text_find(labels, start, ' ');
        const struct charset charset = mci_charset_find(text_slice(labels, start, end));

        if (charset_is_legacy(&charset) && sample->is_valid_in(sample->state, &charset))
            return charset;
    }
    return (struct charset){.form = FORM_UNKNOWN};
}

struct choice mci_choose_charset(const struct sample *sample, const struct hints *hints)
{
    const struct charset *const utf8 = hints->wants_strict_utf8 ? &mci_utf8 : &mci_loose_utf8;

    if (mci_is_unlabelled_jis(sample))
        return (struct choice){BY_ITS_BYTES, mci_iso_2022_jp};
    if (sample->is_ascii || sample->is_valid_in(sample->state, utf8))
        return (struct choice){BY_ITS_BYTES, *utf8};
    if (hints->fallback)
        return (struct choice){BY_FALLBACK, *hints->fallback};
    if (hints->of_header && sample->is_valid_in(sample->state, hints->of_header))
        return (struct choice){BY_STATEMENT, *hints->of_header};
    if (hints->of_text && !charset_is_utf8(hints->of_text))
        return (struct choice){BY_STATEMENT, *hints->of_text};
    if (sample->is_mostly_utf8(sample->state))
        return (struct choice){GUESSED_MOSTLY_UTF8, mci_loose_utf8};
    const struct charset other = first_that_fits(sample, hints->elsewhere);

    if (other.form != FORM_UNKNOWN)
        return (struct choice){GUESSED_FROM_ELSEWHERE, other};
    return (struct choice){GUESSED_WINDOWS_1252, mci_windows_1252};
}
