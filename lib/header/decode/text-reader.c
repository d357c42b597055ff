#include "header/decode/text-reader.h"

#include "header/decode/charset-choice.h"
#include "header/decode/word-bytes.h"
#include "simd/lanes.h"

/* ---- Controls ---- */

/* The size of the control character at an offset of valid UTF-8, with CRLF as one; or 0. */
static size_t control_size(mc_text text, size_t offset)
{
    const uint8_t c = (uint8_t)text.data[offset];

    if (c == 0xc2)
        return (uint8_t)text_at(text, offset + 1) < 0xa0 ? 2 : 0;
    if (c == '\r')
        return text_at(text, offset + 1) == '\n' ? 2 : 1;
    return (c < ' ' && c != '\t') || c == 0x7f ? 1 : 0;
}

/* C2 starts the C1 controls, and other characters too. */
static inline lanes may_be_control(lanes v)
{
    return (lanes_unprintable(v) & (v >= 0)) | (v == (int8_t)0xc2);
}

/* The offset of the next control, or the text's size. */
static size_t find_control(mc_text text, size_t start)
{
    for (size_t i = start; i < text.size; i++) {
        i += lanes_find(text.data + i, text.size - i, may_be_control);
        if (i < text.size && control_size(text, i))
            return i;
    }
    return text.size;
}

static bool has_control(mc_text text)
{
    return find_control(text, 0) < text.size;
}

bool mci_make_safe(struct reader *reader, struct buffer *out, size_t start)
{
    if (reader->mode == READ_FAITHFULLY || reader->mode == READ_LITERALLY)
        return false;
    mc_text text = buffer_text(out);
    start = find_control(text, start);
    if (start == text.size)
        return false;

    buffer_add(buffer_clear(&reader->scratch), text_from(text, start));
    text = buffer_text(&reader->scratch);
    out->size = start;
    for (size_t i = 0; i < text.size;) {
        const size_t size = control_size(text, i);

        if (size)
            buffer_add(out, is_one_of(text.data[i], "\r\n") ? TEXT(" ") : REPLACEMENT);
        else
            buffer_put(out, text.data[i]);
        i += size ? size : 1;
    }
    reader_note(reader, MC_HEADER_CONTROL);
    return true;
}

/* ---- Text ---- */

/* One text being read. */
struct text_pass {
    struct reader *reader;
    mc_text text;
    struct buffer *out;
    bool quoted_pairs; /* Backslashes are still to be resolved. */
    size_t done;
    bool after_word; /* The text before `done` ends with a decoded word. */
    bool changed;
};

/* The offset past what may stand between two words that belong together. */
static size_t skip_gap(const struct text_pass *pass, size_t offset)
{
    return pass->reader->reads_logs ? mci_skip_log_fold(pass->text, offset)
                                    : skip_blanks(pass->text, offset);
}

static bool word_at(const struct text_pass *pass, size_t offset, struct word *word)
{
    if (mci_word_at(pass->text, offset, word))
        return true;
    if (!pass->reader->reads_logs || !mci_cut_word_at(pass->text, offset, word))
        return false;
    reader_note(pass->reader, MC_HEADER_CUT_WORD);
    return true;
}

static void copy_until(struct text_pass *pass, size_t end)
{
    mc_text text = text_slice(pass->text, pass->done, end);

    if (pass->quoted_pairs) {
        mci_resolve_pairs(text, buffer_clear(&pass->reader->resolved));
        text = buffer_text(&pass->reader->resolved);
    }
    pass->changed |= mci_read_raw(pass->reader, text, pass->out);
    pass->done = end;
}

/* Copy unreadable words between WORD_OPEN and WORD_CLOSE, so that the encoder can keep them. */
static void mark_words(struct text_pass *pass, size_t start, size_t end)
{
    const mc_text text = text_slice(pass->text, 0, end);
    struct word word;

    for (size_t i = start; mci_word_find(text, i, &word); i = word.end) {
        buffer_put(pass->out, WORD_OPEN);
        buffer_add(pass->out, text_slice(text, word.start, word.end));
        buffer_put(pass->out, WORD_CLOSE);
    }
}

/* Put reader->bytes in the place of the words from `start` to `end`, if they can be read. */
static enum reading replace_words(struct text_pass *pass, size_t start, size_t end,
                                  const struct charset *charset)
{
    struct reader *const reader = pass->reader;
    const struct text_pass before = *pass;
    const size_t size_before = pass->out->size;

    /* RFC 2047 6.2: the blanks between two words are dropped. */
    if (!pass->after_word || skip_gap(pass, pass->done) != start)
        copy_until(pass, start);
    const enum reading reading =
        mci_read_labelled(reader, charset, buffer_text(&reader->bytes), pass->out);

    if (reading == READ_NOTHING && reader->mode != READ_FAITHFULLY) {
        *pass = before;
        pass->out->size = size_before;
        copy_until(pass, end);
        pass->after_word = false;
        return READ_NOTHING;
    }
    if (reading == READ_NOTHING)
        mark_words(pass, start, end);
    pass->done = end;
    pass->after_word = true;
    pass->changed = true;
    return reading;
}

static bool is_neighbour(const struct text_pass *pass, size_t offset, const struct word *first,
                         const struct charset *charset, struct word *word)
{
    if (!word_at(pass, skip_gap(pass, offset), word) || !mci_word_is_readable(word))
        return false;
    if (text_equal(word->label, first->label))
        return true;
    const struct charset other = mci_charset_find(word->label);
    return mci_charset_same(charset, &other);
}

/* Add a word's bytes, unless they start a text of their own. A byte-order mark shows that. And each
 * word of UTF-7 starts in ASCII, since the one before need not have ended its shift. */
static bool join(struct joiner *joiner, const struct word *word, const struct charset *charset)
{
    const struct joiner before = *joiner;
    const size_t start = joiner->bytes->size;

    if (charset->form == FORM_UTF7 && !before.held)
        return false;
    mci_join_word(joiner, word);
    if (!charset_is_wide(charset) || start == 0 || before.held)
        return true;
    const size_t code_unit_size = form_code_unit_size(charset->form);

    if (start % code_unit_size ||
        !mci_starts_with_mark(text_from(buffer_text(joiner->bytes), start), code_unit_size))
        return true;
    *joiner = before;
    joiner->bytes->size = start;
    return false;
}

/* Read a word with its neighbours in the same charset, and return their end. */
static size_t read_group(struct text_pass *pass, const struct word *first)
{
    const struct charset charset = mci_charset_find(first->label);
    struct joiner joiner = {.bytes = buffer_clear(&pass->reader->bytes)};
    struct word word;
    size_t end = first->end;

    mci_join_word(&joiner, first);
    while (is_neighbour(pass, end, first, &charset, &word) && join(&joiner, &word, &charset))
        end = word.end;
    mci_join_end(&joiner);

    const enum reading reading = replace_words(pass, first->start, end, &charset);

    /* Show the loss with U+FFFD, unless a character that it cut has become one. */
    if (joiner.lost && reading == READ_EXACTLY) {
        buffer_add(pass->out, REPLACEMENT);
        reader_note(pass->reader, MC_HEADER_INVALID_BYTES);
    }
    return end;
}

static void read_leniently(struct text_pass *pass)
{
    struct word word;

    for (size_t i = 0; (i = text_find(pass->text, i, '=')) < pass->text.size;) {
        if (!word_at(pass, i, &word)) {
            i++;
        } else if (mci_word_is_readable(&word)) {
            i = read_group(pass, &word);
        } else {
            reader_note(pass->reader, MC_HEADER_BAD_WORD);
            i = word.end;
        }
    }
}

static bool read_legal_word(struct text_pass *pass, size_t start, size_t end, enum context context)
{
    struct joiner joiner = {.bytes = buffer_clear(&pass->reader->bytes)};
    struct word word;

    if (!mci_word_is_legal(text_slice(pass->text, start, end), context, &word))
        return false;
    mci_join_word(&joiner, &word);
    const struct charset charset = mci_charset_find(word.label);
    if (charset_is_iso_2022(&charset) && !mci_ends_unshifted(buffer_text(joiner.bytes)))
        return false;
    replace_words(pass, start, end, &charset);
    return true;
}

/* RFC 2047 6.1 */
static void read_strictly(struct text_pass *pass, struct place place)
{
    const mc_text text = pass->text;

    for (size_t start = skip_blanks(text, 0), end; start < text.size;
         start = skip_blanks(text, end)) {
        end = skip_nonblanks(text, start);
        const mc_text token = text_slice(text, start, end);
        const bool glued = (start == 0 && place.glued_before) ||
                           (end == text.size && place.glued_after) ||
                           (place.quoted_pairs && start >= 2 && text.data[start - 2] == '\\' &&
                            text_at(text, start - 3) != '\\');

        if (text_starts(token, TEXT("=?")) && text_ends(token, TEXT("?=")) &&
            (glued || !read_legal_word(pass, start, end, place.context)))
            reader_note(pass->reader, MC_HEADER_BAD_WORD);
    }
}

bool mci_read_text(struct reader *reader, mc_text text, struct place place, struct buffer *out)
{
    struct text_pass pass = {.reader = reader, .text = text, .out = out};
    const size_t start = out->size;

    place.quoted_pairs = place.quoted_pairs && text_has(text, '\\');
    /* A backslash inside a UTF-8 character makes the text invalid, though it is valid without. */
    pass.changed = place.quoted_pairs && mci_raw_needs_converting(reader, text);
    if (reader->mode == READ_STRICTLY) {
        pass.quoted_pairs = place.quoted_pairs;
        read_strictly(&pass, place);
    } else {
        if (place.quoted_pairs) {
            mci_resolve_pairs(text, buffer_clear(&reader->resolved));
            pass.text = buffer_text(&reader->resolved);
        }
        if (reader->mode != READ_LITERALLY && !reader->decoded_whole)
            read_leniently(&pass);
    }
    copy_until(&pass, pass.text.size);
    return mci_make_safe(reader, out, start) || pass.changed;
}

bool mci_read_plain(struct reader *reader, mc_text text, struct buffer *out)
{
    const size_t start = out->size;
    const bool converted = mci_read_raw(reader, text, out);

    return mci_make_safe(reader, out, start) || converted;
}

bool mci_plain_needs_work(const struct reader *reader, mc_text text)
{
    return mci_raw_needs_converting(reader, text) || has_control(text);
}

void mci_note_joined_name(struct reader *reader, enum field_kind kind, const struct span *name)
{
    if (name->joined && kind != KIND_AUTHORS)
        reader_note(reader, MC_HEADER_JOINED_NAME);
}

void mci_note_word_in_address(struct reader *reader, mc_text span)
{
    /* A word that holds a bracket or a comma has only one of its ends in the address. */
    if (text_holds(span, TEXT("=?")) || text_holds(span, TEXT("?=")))
        reader_note(reader, MC_HEADER_WORD_IN_ADDRESS);
}

bool mci_read_name(struct reader *reader, const struct span *name, struct buffer *out)
{
    const mc_text text = text_slice(name->text, 0, name->text.size - name->raw_size);
    bool changed = false;

    for (size_t i = 0; i < text.size;) {
        const size_t quote = text_find(text, i, '"');
        const struct place atoms = {.context = IN_PHRASE,
                                    .glued_before = i > 0 || name->glued_before,
                                    .glued_after = quote < text.size || name->glued_after};

        changed |= mci_read_text(reader, text_slice(text, i, quote), atoms, out);
        if (quote == text.size)
            break;
        const struct token token = mci_token(text, quote);
        changed |=
            mci_read_text(reader, quoted_content(text, token),
                          (struct place){.context = IN_BARRED_PLACE, .quoted_pairs = true}, out);
        i = token.end;
    }
    if (!name->raw_size)
        return changed;
    mc_text raw = text_from(name->text, text.size);

    if (raw.data[0] == '"')
        raw = text_slice(raw, 1, raw.size - 1);
    changed |= mci_read_text(reader, raw, (struct place){.context = IN_BARRED_PLACE}, out);
    return changed;
}
