#include "body/read/stub.h"

#include "charset/unicode.h"

#include <stdlib.h>

/* ---- Words ---- */

#define EMPTY_HASH UINT64_C(0xcbf29ce484222325)

/* This is FNV-1a, by characters and with ASCII in lower case. */
static inline uint64_t hash_with(uint64_t hash, uint32_t c)
{
    return (hash ^ (c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c)) * UINT64_C(0x100000001b3);
}

static uint64_t hash_of(const char *word)
{
    uint64_t hash = EMPTY_HASH;

    for (; *word; word++)
        hash = hash_with(hash, (uint8_t)*word);
    return hash;
}

static bool is_scheme(uint64_t hash)
{
    return hash == hash_of("http") || hash == hash_of("https") || hash == hash_of("mailto");
}

/* Take a character that is no part of a word. Returns true if it ends one that counts. The target
 * of a link is printed as <http:...>, in one line and with no other bracket. */
static bool take_separator(struct word_reader *reader, uint32_t c)
{
    const bool was_in_word = reader->is_in_word;

    reader->is_in_word = false;
    if (reader->place == AFTER_BRACKET && was_in_word && c == ':' && is_scheme(reader->hash)) {
        reader->place = IN_TARGET;
        return false;
    }
    reader->place = c == '<' ? AFTER_BRACKET : AMONG_WORDS;
    return was_in_word;
}

/* Read from *offset on, past the next word. Returns false if no more words end in the text. */
static bool next_word(struct word_reader *reader, mc_text text, size_t *offset)
{
    while (*offset < text.size) {
        if (reader->place == IN_TARGET && (*offset = skip_until(text, *offset, ">\n")) == text.size)
            return false;
        const char first = text.data[*offset];
        const bool is_ascii = (uint8_t)first < 0x80;
        const uint32_t c = is_ascii ? (uint8_t)text.data[(*offset)++] : mci_utf8_next(text, offset);

        if (is_ascii ? is_alnum(first) : mci_is_letter_or_digit(c)) {
            reader->hash = hash_with(reader->is_in_word ? reader->hash : EMPTY_HASH, c);
            reader->is_in_word = true;
        } else if (take_separator(reader, c)) {
            return true;
        }
    }
    return false;
}

/* ---- The two texts ---- */

static int compare(const void *first, const void *second)
{
    const uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;

    if (a != b)
        return a < b ? -1 : 1;
    return 0;
}

void mci_stub_init(struct stub *stub, struct pool *pool, struct store *store)
{
    mci_hold_init(&stub->html_text, pool, store);
    pool_use(pool, &stub->own_words);
}

void mci_stub_forget_html(struct stub *stub)
{
    mci_hold_clear(&stub->html_text);
    stub->reader = (struct word_reader){0};
    stub->words = stub->missing_words = 0;
}

void mci_stub_start(struct stub *stub, mc_text text)
{
    struct buffer *const words = buffer_clear(&stub->own_words);
    struct word_reader reader = {0};

    for (size_t offset = 0; next_word(&reader, text, &offset);)
        buffer_push(words, &reader.hash, sizeof reader.hash);
    if (words->size)
        qsort(words->data, words->size / sizeof reader.hash, sizeof reader.hash, compare);
    mci_stub_forget_html(stub);
}

static bool has_word(const struct stub *stub, uint64_t hash)
{
    const struct buffer *const words = &stub->own_words;

    return words->size &&
           bsearch(&hash, words->data, words->size / sizeof hash, sizeof hash, compare);
}

mc_text mci_stub_add_html(struct stub *stub, mc_text piece)
{
    for (size_t offset = 0; next_word(&stub->reader, piece, &offset);) {
        stub->words++;
        if (!has_word(stub, stub->reader.hash))
            stub->missing_words++;
    }
    return mci_hold_add(&stub->html_text, piece);
}

bool mci_stub_hides_html(const struct stub *stub)
{
    return stub->missing_words >= 4 && stub->missing_words > stub->words / 2;
}
