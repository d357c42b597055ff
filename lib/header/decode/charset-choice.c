#include "header/decode/charset-choice.h"

#include "charset/unicode.h"

static bool read_exactly(struct reader *reader, const struct charset *charset, mc_text bytes,
                         struct buffer *out)
{
    const size_t start = out->size;

    if (mci_charset_read(&reader->converter, charset, bytes, out) == READ_EXACTLY)
        return true;
    out->size = start;
    return false;
}

/* Japanese mailers sent ISO-2022-JP in headers with no words around it. */
static bool read_raw_jis(struct reader *reader, mc_text bytes, struct buffer *out)
{
    return mci_has_jis_escape(bytes) && is_ascii(bytes) &&
           read_exactly(reader, &mci_iso_2022_jp, bytes, out);
}

static size_t count_specials(mc_text text)
{
    size_t count = 0;

    for (size_t i = 0; i < text.size; i++)
        count += is_one_of(text.data[i], SPECIALS);
    return count;
}

/* For bytes that are not UTF-8. Leaves a reading by Content-Type in `trial`. */
static enum raw_source find_source(struct reader *reader, mc_text bytes, struct buffer *trial)
{
    if (reader->fallback.form != FORM_UNKNOWN)
        return RAW_BY_FALLBACK;
    return read_exactly(reader, &reader->content_type, bytes, buffer_clear(trial))
               ? RAW_BY_CONTENT_TYPE
               : RAW_BY_GUESS;
}

static void read_from(struct reader *reader, enum raw_source source, mc_text bytes,
                      struct buffer *out)
{
    const struct charset *const charset = source == RAW_BY_FALLBACK       ? &reader->fallback
                                          : source == RAW_BY_CONTENT_TYPE ? &reader->content_type
                                                                          : &mci_windows_1252;

    reader_note(reader, MC_HEADER_NOT_UTF8);
    if (source == RAW_BY_GUESS)
        reader_note(reader, MC_HEADER_GUESSED_CHARSET);
    if (mci_charset_read(&reader->converter, charset, bytes, out) != READ_EXACTLY)
        reader_note(reader, MC_HEADER_INVALID_BYTES);
}

bool mci_settle_raw(struct reader *reader, mc_text value, bool structured, struct buffer *whole)
{
    reader->raw = RAW_IS_UTF8;
    if (mci_is_printable(value))
        return false;
    if (read_raw_jis(reader, value, buffer_clear(whole)))
        return true;
    if (mci_is_utf8(value))
        return false;
    reader->raw = find_source(reader, value, whole);
    if (!structured || reader->raw == RAW_BY_GUESS)
        return false;

    const uint64_t defects = reader->defects;
    if (reader->raw == RAW_BY_FALLBACK)
        read_from(reader, RAW_BY_FALLBACK, value, whole);
    const bool swallows = count_specials(buffer_text(whole)) != count_specials(value);
    if (swallows && reader->raw == RAW_BY_FALLBACK) {
        reader->raw = RAW_IS_UTF8;
        return true;
    }
    /* The user's word is taken for a reading that changes the structure; the sender's is not. */
    if (swallows)
        reader->raw = RAW_BY_GUESS;
    reader->defects = defects;
    return false;
}

bool mci_read_raw(struct reader *reader, mc_text text, struct buffer *out)
{
    if (reader->raw == RAW_IS_UTF8 || is_ascii(text)) {
        buffer_add(out, text);
        return false;
    }
    read_from(reader, reader->raw, text, out);
    return true;
}

/* False, with nothing added, if the bytes are not UTF-8. */
static bool read_as_utf8(struct reader *reader, mc_text bytes, struct buffer *out)
{
    return read_exactly(reader, reader->mode == READ_STRICTLY ? &mci_utf8 : &mci_loose_utf8, bytes,
                        out);
}

static void read_unlabelled(struct reader *reader, mc_text bytes, struct buffer *out)
{
    if (!read_raw_jis(reader, bytes, out) && !read_as_utf8(reader, bytes, out))
        read_from(reader, find_source(reader, bytes, &reader->scratch), bytes, out);
}

/* What can be made of bytes without iconv's knowing their label. */
static bool read_without_label(struct reader *reader, const struct charset *charset, mc_text bytes,
                               struct buffer *out)
{
    /* Of a charset that we know and iconv lacks, we know too that it is no other. */
    if (charset->form > FORM_FOREIGN)
        return charset_starts_as_ascii(charset) && mci_is_printable(bytes) &&
               read_as_utf8(reader, bytes, out);
    if (read_raw_jis(reader, bytes, out) || read_as_utf8(reader, bytes, out))
        return true;
    if (reader->fallback.form == FORM_UNKNOWN || reader->mode != READ_LENIENTLY)
        return false;
    read_from(reader, RAW_BY_FALLBACK, bytes, out);
    return true;
}

static bool read_unknown(struct reader *reader, const struct charset *charset, mc_text bytes,
                         struct buffer *out)
{
    if (reader->mode != READ_FAITHFULLY && read_without_label(reader, charset, bytes, out))
        return true;
    if (reader_found(reader, MC_HEADER_UNKNOWN_CHARSET))
        return false;
    memcpy(reader->label, charset->name, sizeof reader->label);
    reader_note(reader, MC_HEADER_UNKNOWN_CHARSET);
    if (charset->form > FORM_FOREIGN)
        reader_note(reader, MC_HEADER_MISSING_CHARSET);
    return false;
}

bool mci_read_labelled(struct reader *reader, const struct charset *charset, mc_text bytes,
                       struct buffer *out)
{
    const bool lenient = reader->mode == READ_LENIENTLY;
    const size_t start = out->size;

    if (charset->form == FORM_ASCII && (reader->mode != READ_FAITHFULLY || mci_is_utf8(bytes))) {
        read_unlabelled(reader, bytes, out);
        return true;
    }
    if (charset->form == FORM_UTF8 && lenient)
        charset = &mci_loose_utf8;
    const enum reading reading = mci_charset_read(&reader->converter, charset, bytes, out);
    if (reading == READ_NOTHING)
        return read_unknown(reader, charset, bytes, out);
    if (reading == READ_EXACTLY)
        return true;
    if (!lenient) {
        reader_note(reader, MC_HEADER_BAD_WORD);
        out->size = start;
        return false;
    }
    /* Legacy text is seldom valid UTF-8 by chance, so the label is what is wrong. */
    if (!is_ascii(bytes) && mci_is_loose_utf8(bytes)) {
        out->size = start;
        read_as_utf8(reader, bytes, out);
    } else {
        reader_note(reader, MC_HEADER_INVALID_BYTES);
    }
    return true;
}
