#include "header/decode/charset-choice.h"

/* ---- Bytes with no usable label ---- */

/* Bytes whose charset is sought. */
struct bytes {
    struct reader *reader;
    mc_text text;
    struct buffer *attempt; /* the last reading that was tried */
    bool is_structured;     /* They are a whole value that is still to be taken apart. */
};

static size_t count_specials(mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        if (is_one_of(text.data[i], SPECIALS))
            count++;
    return count;
}

/* Whether some characters of the last attempt hold bytes that look like specials. */
static bool swallows_specials(const struct bytes *bytes)
{
    return bytes->is_structured &&
           count_specials(buffer_text(bytes->attempt)) != count_specials(bytes->text);
}

static enum reading try_charset(const struct bytes *bytes, const struct charset *charset)
{
    return mci_charset_read(&bytes->reader->converter, charset, bytes->text,
                            buffer_clear(bytes->attempt));
}

/* A charset that the sender named may not change the structure of a field. The escapes of
 * ISO-2022-JP leave no doubt. */
static bool is_valid_in(void *state, const struct charset *charset)
{
    const struct bytes *const bytes = state;

    if (charset->form == FORM_UTF8)
        return mci_is_utf8(bytes->text);
    if (charset->form == FORM_LOOSE_UTF8)
        return mci_is_loose_utf8(bytes->text);
    return try_charset(bytes, charset) == READ_EXACTLY &&
           (charset->form == FORM_ISO_2022_JP || !swallows_specials(bytes));
}

static bool bytes_are_mostly_utf8(void *state)
{
    const struct bytes *const bytes = state;
    struct utf8_census census = {0};

    mci_utf8_census_add(&census, bytes->text, true);
    return is_mostly_utf8(&census);
}

static struct sample sample_of(struct bytes *bytes)
{
    return (struct sample){.is_ascii = is_ascii(bytes->text),
                           .has_escape = text_has(bytes->text, '\x1b'),
                           .has_jis_escape = mci_has_jis_escape(bytes->text),
                           .is_valid_in = is_valid_in,
                           .is_mostly_utf8 = bytes_are_mostly_utf8,
                           .state = bytes};
}

static struct choice choose(struct bytes *bytes, bool wants_strict_utf8)
{
    const struct reader *const reader = bytes->reader;
    const struct sample sample = sample_of(bytes);
    const struct hints hints = {.wants_strict_utf8 = wants_strict_utf8,
                                .fallback = reader_fallback(reader),
                                .of_header = &reader->content_type,
                                .elsewhere = mc_string(reader->other_charsets)};

    return mci_choose_charset(&sample, &hints);
}

static struct choice choose_for_word(struct reader *reader, mc_text text)
{
    return choose(&(struct bytes){.reader = reader, .text = text, .attempt = &reader->scratch},
                  reader->mode == READ_STRICTLY);
}

static void note_guess(struct reader *reader, mc_defect defect)
{
    reader_note(reader, defect);
    reader->notes->has_guess = true;
}

static enum reading read_in(struct reader *reader, const struct charset *charset, mc_text bytes,
                            struct buffer *out)
{
    if (mci_charset_read(&reader->converter, charset, bytes, out) == READ_EXACTLY)
        return READ_EXACTLY;
    reader_note(reader, MC_HEADER_INVALID_BYTES);
    return READ_WITH_LOSS;
}

static enum reading read_as_chosen(struct reader *reader, const struct choice *choice,
                                   mc_text bytes, struct buffer *out)
{
    if (choice->ground != BY_ITS_BYTES)
        reader_note(reader, MC_HEADER_NOT_UTF8);
    if (is_guess(choice->ground))
        note_guess(reader, defect_of_guess(choice->ground));
    return read_in(reader, &choice->charset, bytes, out);
}

bool mci_settle_raw(struct reader *reader, mc_text value, bool structured, struct buffer *whole)
{
    struct bytes bytes = {reader, value, whole, structured};

    reader->raw.ground = BY_ITS_BYTES;
    if (mci_is_printable(value))
        return false;
    reader->raw = choose(&bytes, true);
    /* The trial of ISO-2022-JP has left its text. */
    if (reader->raw.charset.form == FORM_ISO_2022_JP)
        return true;
    /* A charset that the user named may change the field's structure. */
    if (!structured || reader->raw.ground != BY_FALLBACK)
        return false;
    try_charset(&bytes, &reader->raw.charset);
    if (!swallows_specials(&bytes))
        return false;
    read_as_chosen(reader, &reader->raw, value, buffer_clear(whole));
    reader->raw.ground = BY_ITS_BYTES;
    return true;
}

bool mci_raw_needs_converting(const struct reader *reader, mc_text text)
{
    if (reader->raw.ground == GUESSED_MOSTLY_UTF8)
        return !mci_is_utf8(text);
    return reader->raw.ground != BY_ITS_BYTES && !is_ascii(text);
}

bool mci_read_raw(struct reader *reader, mc_text text, struct buffer *out)
{
    if (!mci_raw_needs_converting(reader, text)) {
        buffer_add(out, text);
        return false;
    }
    read_as_chosen(reader, &reader->raw, text, out);
    return true;
}

/* ---- Words and parameters ---- */

/* An unknown label names some charset, so the others that the message names are no help. */
static enum reading read_under_unknown_label(struct reader *reader, mc_text bytes,
                                             struct buffer *out)
{
    const struct choice choice = choose_for_word(reader, bytes);

    if (choice.ground == BY_ITS_BYTES ||
        (choice.ground == BY_FALLBACK && reader->mode == READ_LENIENTLY))
        return read_as_chosen(reader, &choice, bytes, out);
    return READ_NOTHING;
}

/* Make what can be made of bytes whose label iconv does not know. */
static enum reading read_without_iconv(struct reader *reader, const struct charset *charset,
                                       mc_text bytes, struct buffer *out)
{
    if (reader->mode == READ_FAITHFULLY)
        return READ_NOTHING;
    if (charset_may_say_nothing(charset))
        return read_under_unknown_label(reader, bytes, out);
    if (!charset_starts_as_ascii(charset) || !mci_is_printable(bytes))
        return READ_NOTHING;
    buffer_add(out, bytes);
    return READ_EXACTLY;
}

/* Only the first unknown charset of a field is named. */
static void note_unknown(struct reader *reader, const struct charset *charset)
{
    if (findings_have(reader->notes, MC_HEADER_UNKNOWN_CHARSET))
        return;
    memcpy(reader->notes->label, charset->name, sizeof charset->name);
    reader_note(reader, MC_HEADER_UNKNOWN_CHARSET);
    if (charset_is_in_table(charset))
        reader_note(reader, MC_HEADER_MISSING_CHARSET);
}

static bool is_false_utf8(struct reader *reader, mc_text bytes)
{
    struct charset_stream stream;

    mci_stream_start(&stream, &reader->converter, &mci_loose_utf8);
    mci_stream_read(&stream, bytes, true, buffer_clear(&reader->scratch));
    return mci_is_false_utf8(stream.counts, bytes);
}

/* Read bytes that are invalid under their label. Only the user's word makes it no guess that a
 * label is false. */
static enum reading read_invalid(struct reader *reader, const struct charset *label, mc_text bytes,
                                 struct buffer *out)
{
    if (!is_ascii(bytes) && mci_is_loose_utf8(bytes))
        return read_in(reader, &mci_loose_utf8, bytes, out);
    if (!charset_is_utf8(label) || !is_false_utf8(reader, bytes))
        return read_in(reader, label, bytes, out);
    const struct choice choice = choose_for_word(reader, bytes);

    if (choice.ground != BY_FALLBACK) {
        reader_note(reader, MC_HEADER_NOT_UTF8);
        note_guess(reader, MC_HEADER_FALSE_UTF8);
    }
    return read_in(reader, &choice.charset, bytes, out);
}

static bool is_false_jis(struct reader *reader, const struct charset *label, mc_text text)
{
    if (label->form != FORM_ISO_2022_JP)
        return false;
    struct bytes bytes = {.reader = reader, .text = text, .attempt = &reader->scratch};
    const struct sample sample = sample_of(&bytes);

    return mci_is_false_jis(label, &sample);
}

bool mci_reads_as_utf8(const struct charset *label, mc_text bytes, mc_text text)
{
    /* If a charset is not in our table, only the count of characters shows that it has single
     * bytes. */
    const bool is_single_byte = charset_is_in_table(label)
                                    ? charset_is_single_byte(label)
                                    : mci_count_characters(text) == bytes.size;

    return is_single_byte && mci_word_is_mislabelled_utf8(label, bytes);
}

/* PHP scripts put UTF-8 under the label that their library had by default. The encoder keeps such
 * a word as it is. */
static enum reading read_mislabelled(struct reader *reader, mc_text bytes, struct buffer *out)
{
    if (reader->mode == READ_FAITHFULLY)
        return READ_NOTHING;
    note_guess(reader, MC_BODY_MISLABELLED_UTF8);
    return read_in(reader, &mci_loose_utf8, bytes, out);
}

enum reading mci_read_labelled(struct reader *reader, const struct charset *charset, mc_text bytes,
                               struct buffer *out)
{
    const bool lenient = reader->mode == READ_LENIENTLY;
    const size_t start = out->size;

    if (charset->form == FORM_ASCII && (reader->mode != READ_FAITHFULLY || mci_is_utf8(bytes))) {
        const struct choice choice = choose_for_word(reader, bytes);

        return read_as_chosen(reader, &choice, bytes, out);
    }
    if (charset->form == FORM_UTF8 && lenient)
        charset = &mci_loose_utf8;
    if (is_false_jis(reader, charset, bytes)) {
        /* The encoder keeps such a word: if it wrote the misread text, the true bytes would be
         * lost. */
        if (reader->mode == READ_FAITHFULLY)
            return READ_NOTHING;
        if (lenient && reader_fallback(reader))
            charset = reader_fallback(reader);
        else
            reader_note(reader, MC_HEADER_FALSE_JIS);
    }
    enum reading reading = mci_charset_read(&reader->converter, charset, bytes, out);

    if (reading == READ_EXACTLY) {
        if (reader->mode == READ_STRICTLY ||
            !mci_reads_as_utf8(charset, bytes, text_from(buffer_text(out), start)))
            return READ_EXACTLY;
        out->size = start;
        return read_mislabelled(reader, bytes, out);
    }
    if (reading == READ_NOTHING) {
        reading = read_without_iconv(reader, charset, bytes, out);
        if (reading == READ_NOTHING)
            note_unknown(reader, charset);
        return reading;
    }
    out->size = start;
    if (lenient)
        return read_invalid(reader, charset, bytes, out);
    reader_note(reader, MC_HEADER_BAD_WORD);
    return READ_NOTHING;
}
