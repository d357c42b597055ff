#include "body/text-charset.h"

enum census_needs mci_census_needs(const struct entity *part, bool may_lack_label)
{
    if (!may_lack_label)
        return CENSUS_OF_LABELLED_TEXT;
    return entity_is_html(part) ? CENSUS_OF_UNLABELLED_HTML : CENSUS_OF_UNLABELLED_TEXT;
}

static bool is_valid_in(void *state, const struct charset *charset)
{
    struct charset_search *const search = state;
    const struct utf8_census *const utf8 = &search->text.census->utf8;
    const struct source source = search->text.source;

    if (charset->form == FORM_LOOSE_UTF8 && !utf8->may_have_surrogates)
        return utf8->counts.invalid_bytes == 0;
    source.pour(source.state, mci_trial_start(&search->trial, &search->context->pool,
                                              search->context->converter, charset, mci_nowhere));
    return trial_is_exact(&search->trial);
}

static bool can_read(const struct charset_search *search, const struct charset *charset)
{
    struct charset_stream stream;

    return mci_stream_start(&stream, search->context->converter, charset);
}

/* Returns NULL unless the text is HTML, and names a charset that fits what has been read. */
static const struct charset *named_by_meta_tag(struct charset_search *search)
{
    struct charset *const named = &search->self_label;

    *named = mci_meta_charset(census_start_of_text(search->text.census));
    if (named->form == FORM_ASCII || !charset_starts_as_ascii(named) || !can_read(search, named))
        return NULL;
    return named;
}

static bool text_is_mostly_utf8(void *state)
{
    const struct charset_search *const search = state;

    return is_mostly_utf8(&search->text.census->utf8);
}

static struct sample sample_of(struct charset_search *search)
{
    const struct census *const census = search->text.census;

    return (struct sample){.is_ascii = census->eight_bit == 0,
                           .has_escape = census->jis.has_escape,
                           .has_jis_escape = census->jis.found,
                           .is_valid_in = is_valid_in,
                           .is_mostly_utf8 = text_is_mostly_utf8,
                           .state = search};
}

static struct charset_finding find_without_label(struct charset_search *search)
{
    const struct held_text *const text = &search->text;
    const char *const mark = mci_wide_mark(census_start_of_text(text->census));

    if (mark) {
        search->chosen = mci_charset_find(mc_string(mark));
        return (struct charset_finding){.charset = text->is_for_reading ? &search->chosen : NULL};
    }
    const struct sample sample = sample_of(search);
    const bool needs_meta_tag = text->is_for_reading && text->census->utf8.counts.invalid_bytes;
    const struct hints hints = {.fallback = context_fallback(search->context),
                                .of_text = needs_meta_tag ? named_by_meta_tag(search) : NULL,
                                .elsewhere = text->other_charsets};
    const struct choice choice = mci_choose_charset(&sample, &hints);

    search->chosen = choice.charset;
    if (is_guess(choice.ground) && !text->is_for_reading)
        return (struct charset_finding){.charset = NULL};
    return (struct charset_finding){.charset = &search->chosen, .ground = choice.ground};
}

/* A real charset that iconv lacks is believed, so no other is looked for. */
static struct charset_finding find_under_unknown_label(struct charset_search *search)
{
    struct charset_finding found = {.ground = GUESSED_WINDOWS_1252};

    if (charset_may_say_nothing(search->text.label))
        found = find_without_label(search);
    else if (search->text.is_for_reading)
        found.charset = &mci_windows_1252;
    found.has_unknown_label = true;
    return found;
}

/* The text is valid UTF-8, and not ASCII. */
static struct charset_finding weigh_label_against_utf8(struct charset_search *search)
{
    const struct charset *const label = search->text.label;
    const bool fits_label = is_valid_in(search, label);
    const struct utf8_census *const utf8 = &search->text.census->utf8;
    /* If a charset is not in our table, only a trial conversion shows that it has single bytes. */
    const bool is_single_byte = charset_is_in_table(label)
                                    ? charset_is_single_byte(label)
                                    : fits_label && search->trial.characters == search->trial.bytes;

    /* Legacy text is seldom valid UTF-8 by chance, so a label that does not fit is wrong. */
    if (!is_single_byte)
        return (struct charset_finding){.charset = fits_label ? label : &mci_loose_utf8};
    if (fits_label && search->text.is_for_reading && !utf8->is_beyond_chance)
        return (struct charset_finding){.charset = label};
    return (struct charset_finding){.charset = &mci_loose_utf8, .is_mislabelled = true};
}

/* The text is read again, since the census counts a surrogate pair as invalid. */
static bool is_false_utf8(struct charset_search *search)
{
    const struct source source = search->text.source;

    if (!search->text.census->utf8.counts.invalid_bytes)
        return false;
    source.pour(source.state,
                mci_conversion_start(&search->conversion, &search->context->pool,
                                     search->context->converter, &mci_loose_utf8, mci_nowhere));
    _Static_assert(sizeof search->text.census->tail.bytes >= UTF8_END_SIZE,
                   "the tail is too short");
    return mci_is_false_utf8(search->conversion.stream.counts,
                             tail_text(&search->text.census->tail));
}

struct charset_finding mci_find_charset(struct charset_search *search, struct body_context *context,
                                        struct held_text text)
{
    const struct charset *const label = text.label;
    const struct charset *const fallback = text.is_for_reading ? context_fallback(context) : NULL;

    search->context = context;
    search->text = text;
    const struct sample sample = sample_of(search);

    if (label->form == FORM_ASCII)
        return find_without_label(search);
    if (label->form == FORM_UTF8 && text.is_for_reading && is_false_utf8(search)) {
        struct charset_finding found = find_without_label(search);

        found.is_false_utf8 = !fallback;
        return found;
    }
    /* Most text is ASCII, and then loading iconv is a waste. */
    if (label->form == FORM_UTF8 || (sample.is_ascii && charset_reads_ascii_as_ascii(label)))
        return (struct charset_finding){.charset = &mci_loose_utf8};
    if (!can_read(search, label))
        return find_under_unknown_label(search);
    if (!sample.is_ascii && is_valid_in(search, &mci_loose_utf8))
        return weigh_label_against_utf8(search);
    if (mci_is_false_jis(label, &sample))
        return (struct charset_finding){.charset = fallback ? fallback : label,
                                        .is_false_jis = !fallback};
    return (struct charset_finding){.charset = label};
}

const char *mci_label_for_text(struct charset_search *search, struct body_context *context,
                               const struct census *census, struct source source)
{
    const struct charset *const fallback = context_fallback(context);
    const char *const mark = mci_wide_mark(census_start_of_text(census));

    search->context = context;
    search->text = (struct held_text){.census = census, .source = source};
    const struct sample sample = sample_of(search);

    if (sample.is_ascii && sample.has_jis_escape && fallback && charset_is_iso_2022(fallback))
        return fallback->name;
    if (sample.is_ascii)
        return mci_is_unlabelled_jis(&sample) ? "ISO-2022-JP" : NULL;
    if (!census->utf8.counts.invalid_bytes)
        return "UTF-8";
    if (mark)
        return mark;
    if (fallback)
        return fallback->name;
    const struct charset *const named = named_by_meta_tag(search);

    /* A name that only this system's iconv knows is of no use to the recipient. */
    return named && charset_is_in_table(named) && is_valid_in(search, named) ? named->name : NULL;
}
