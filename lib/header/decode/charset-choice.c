#include "header/decode/charset-choice.h"

#include "charset/choice.h"

/* Bytes whose charset is sought. */
struct bytes {
    struct reader *reader;
    mc_text text;
    struct buffer *attempt; /* the last reading that was tried */
};

static bool is_valid_in(void *state, const struct charset *charset)
{
    const struct bytes *const bytes = state;

    if (charset->form == FORM_UTF8)
        return mci_is_utf8(bytes->text);
    if (charset->form == FORM_LOOSE_UTF8)
        return mci_is_loose_utf8(bytes->text);
    return mci_charset_read(&bytes->reader->converter, charset, bytes->text,
                            buffer_clear(bytes->attempt)) == READ_EXACTLY;
}

static struct sample sample_of(struct bytes *bytes)
{
    return (struct sample){.is_ascii = is_ascii(bytes->text),
                           .has_escape = text_has(bytes->text, '\x1b'),
                           .has_jis_escape = mci_has_jis_escape(bytes->text),
                           .is_valid_in = is_valid_in,
                           .state = bytes};
}

/* If a raw value is ISO-2022-JP, put its text in `out` and return true. */
static bool read_raw_jis(struct reader *reader, mc_text value, struct buffer *out)
{
    struct bytes bytes = {reader, value, out};
    const struct sample sample = sample_of(&bytes);

    return mci_is_unlabelled_jis(&sample);
}

static size_t count_specials(mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        if (is_one_of(text.data[i], SPECIALS))
            count++;
    return count;
}

static enum raw_source guess_source(mc_text text)
{
    struct utf8_census census = {0};

    mci_utf8_census_add(&census, text, true);
    return is_mostly_utf8(&census) ? RAW_IS_MOSTLY_UTF8 : RAW_BY_GUESS;
}

/* Find the charset for bytes that are not UTF-8. */
static enum raw_source find_source(struct reader *reader, mc_text text, struct buffer *attempt)
{
    if (reader_fallback(reader))
        return RAW_BY_FALLBACK;
    return is_valid_in(&(struct bytes){reader, text, attempt}, &reader->content_type)
               ? RAW_BY_CONTENT_TYPE
               : guess_source(text);
}

static const struct charset *charset_of(const struct reader *reader, enum raw_source source)
{
    if (source == RAW_BY_FALLBACK)
        return &reader->fallback;
    if (source == RAW_IS_MOSTLY_UTF8)
        return &mci_loose_utf8;
    return source == RAW_BY_CONTENT_TYPE ? &reader->content_type : &mci_windows_1252;
}

static enum reading read_from(struct reader *reader, enum raw_source source, mc_text bytes,
                              struct buffer *out)
{
    reader_note(reader, MC_HEADER_NOT_UTF8);
    if (source == RAW_BY_GUESS)
        reader_note(reader, MC_HEADER_GUESSED_CHARSET);
    if (source == RAW_IS_MOSTLY_UTF8)
        reader_note(reader, MC_BODY_MOSTLY_UTF8);
    if (mci_charset_read(&reader->converter, charset_of(reader, source), bytes, out) ==
        READ_EXACTLY)
        return READ_EXACTLY;
    reader_note(reader, MC_HEADER_INVALID_BYTES);
    return READ_WITH_LOSS;
}

/* Whether some characters of the value hold bytes that look like specials. */
static bool swallows_specials(struct reader *reader, mc_text value, struct buffer *attempt)
{
    mci_charset_read(&reader->converter, charset_of(reader, reader->raw), value,
                     buffer_clear(attempt));
    return count_specials(buffer_text(attempt)) != count_specials(value);
}

bool mci_settle_raw(struct reader *reader, mc_text value, bool structured, struct buffer *whole)
{
    reader->raw = RAW_IS_UTF8;
    if (mci_is_printable(value))
        return false;
    if (read_raw_jis(reader, value, whole))
        return true;
    if (mci_is_utf8(value))
        return false;
    reader->raw = find_source(reader, value, whole);
    if (!structured || reader->raw == RAW_BY_GUESS || !swallows_specials(reader, value, whole))
        return false;
    /* If the user named the charset, it may change the field's structure. If the sender did, it may
     * not. */
    if (reader->raw != RAW_BY_FALLBACK) {
        reader->raw = guess_source(value);
        return false;
    }
    read_from(reader, RAW_BY_FALLBACK, value, buffer_clear(whole));
    reader->raw = RAW_IS_UTF8;
    return true;
}

bool mci_raw_needs_converting(const struct reader *reader, mc_text text)
{
    if (reader->raw == RAW_IS_MOSTLY_UTF8)
        return !mci_is_utf8(text);
    return reader->raw != RAW_IS_UTF8 && !is_ascii(text);
}

bool mci_read_raw(struct reader *reader, mc_text text, struct buffer *out)
{
    if (!mci_raw_needs_converting(reader, text)) {
        buffer_add(out, text);
        return false;
    }
    read_from(reader, reader->raw, text, out);
    return true;
}

/* Returns READ_NOTHING if the bytes are neither ISO-2022-JP nor UTF-8, and have no fallback. */
static enum reading read_without_label(struct reader *reader, mc_text text,
                                       const struct charset *fallback, struct buffer *out)
{
    struct bytes bytes = {reader, text, &reader->scratch};
    const struct sample sample = sample_of(&bytes);
    const struct charset *const charset = mci_charset_without_label(
        &sample, reader->mode == READ_STRICTLY ? &mci_utf8 : &mci_loose_utf8, fallback);

    if (!charset)
        return READ_NOTHING;
    if (charset == fallback)
        return read_from(reader, RAW_BY_FALLBACK, text, out);
    mci_charset_read(&reader->converter, charset, text, out);
    return READ_EXACTLY;
}

static enum reading read_unlabelled(struct reader *reader, mc_text bytes, struct buffer *out)
{
    const enum reading reading = read_without_label(reader, bytes, reader_fallback(reader), out);

    if (reading != READ_NOTHING)
        return reading;
    return read_from(reader, find_source(reader, bytes, &reader->scratch), bytes, out);
}

/* Make what can be made of bytes whose label iconv does not know. */
static enum reading read_without_iconv(struct reader *reader, const struct charset *charset,
                                       mc_text bytes, struct buffer *out)
{
    if (reader->mode == READ_FAITHFULLY)
        return READ_NOTHING;
    if (charset_may_say_nothing(charset))
        return read_without_label(
            reader, bytes, reader->mode == READ_LENIENTLY ? reader_fallback(reader) : NULL, out);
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
    return stream_is_false_utf8(&stream);
}

/* The charset to use for bytes that are invalid under their label; or NULL to keep the label. */
static const struct charset *replace_label(struct reader *reader, const struct charset *label,
                                           mc_text bytes)
{
    if (!is_ascii(bytes) && mci_is_loose_utf8(bytes))
        return &mci_loose_utf8;
    if (!charset_is_utf8(label) || !is_false_utf8(reader, bytes))
        return NULL;
    if (!reader_fallback(reader))
        reader_note(reader, MC_HEADER_FALSE_UTF8);
    return reader_fallback(reader);
}

static bool is_false_jis(struct reader *reader, const struct charset *label, mc_text text)
{
    if (label->form != FORM_ISO_2022_JP)
        return false;
    struct bytes bytes = {reader, text, &reader->scratch};
    const struct sample sample = sample_of(&bytes);

    return mci_is_false_jis(label, &sample);
}

/* A body would be read as UTF-8 here. A word keeps its label, so that all we write decodes. */
static void note_if_utf8(struct reader *reader, const struct charset *label, mc_text bytes,
                         mc_text text)
{
    struct utf8_census census = {.stops_if_invalid = true};
    /* If a charset is not in our table, only the count of characters shows that it has single
     * bytes. */
    const bool is_single_byte = charset_is_in_table(label)
                                    ? charset_is_single_byte(label)
                                    : mci_count_characters(text) == bytes.size;

    if (!is_single_byte)
        return;
    mci_utf8_census_add(&census, bytes, true);
    if (census.is_beyond_chance && mci_is_loose_utf8(bytes))
        reader_note(reader, MC_BODY_MISLABELLED_UTF8);
}

enum reading mci_read_labelled(struct reader *reader, const struct charset *charset, mc_text bytes,
                               struct buffer *out)
{
    const bool lenient = reader->mode == READ_LENIENTLY;
    const size_t start = out->size;

    if (charset->form == FORM_ASCII && (reader->mode != READ_FAITHFULLY || mci_is_utf8(bytes)))
        return read_unlabelled(reader, bytes, out);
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
        note_if_utf8(reader, charset, bytes, text_from(buffer_text(out), start));
        return READ_EXACTLY;
    }
    if (reading == READ_NOTHING) {
        reading = read_without_iconv(reader, charset, bytes, out);
        if (reading == READ_NOTHING)
            note_unknown(reader, charset);
        return reading;
    }
    if (!lenient) {
        reader_note(reader, MC_HEADER_BAD_WORD);
        out->size = start;
        return READ_NOTHING;
    }
    charset = replace_label(reader, charset, bytes);
    if (charset) {
        out->size = start;
        if (mci_charset_read(&reader->converter, charset, bytes, out) == READ_EXACTLY)
            return READ_EXACTLY;
    }
    reader_note(reader, MC_HEADER_INVALID_BYTES);
    return READ_WITH_LOSS;
}
