#include "body/read/stub.h"

#include "charset/unicode.h"
#include "simd/find.h"

/* ---- Words ---- */

#define EMPTY_HASH UINT64_C(0xcbf29ce484222325)

/* This is FNV-1a, by characters and with ASCII in lower case. A digit has that bit already. */
static inline uint64_t hash_with(uint64_t hash, uint32_t c)
{
    return (hash ^ (c < 0x80 ? c | ('a' - 'A') : c)) * UINT64_C(0x100000001b3);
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

/* Take the ASCII letters and digits from an offset on, and return the offset past them. */
static size_t take_ascii_run(struct word_reader *reader, mc_text text, size_t start)
{
    uint64_t hash = reader->is_in_word ? reader->hash : EMPTY_HASH;
    size_t i = start;

    for (; i < text.size && is_alnum(text.data[i]); i++)
        hash = hash_with(hash, (uint8_t)text.data[i]);
    reader->hash = hash;
    if (i > start)
        reader->is_in_word = true;
    return i;
}

static inline lanes ends_target(lanes v)
{
    return (v == '>') | (v == '\n');
}

/* Read from *offset on, past the next word. Returns false if no more words end in the text. */
static bool next_word(struct word_reader *reader, mc_text text, size_t *offset)
{
    for (;;) {
        const size_t i = reader->place == IN_TARGET ? find_near(text, *offset, ends_target)
                                                    : take_ascii_run(reader, text, *offset);
        uint32_t c = (uint8_t)text_at(text, i);

        *offset = i;
        if (i == text.size)
            return false;
        if (c < 0x80)
            ++*offset;
        else
            c = mci_utf8_next(text, offset);
        if (c >= 0x80 && mci_is_letter_or_digit(c)) {
            reader->hash = hash_with(reader->hash, c);
            reader->is_in_word = true;
        } else if (take_separator(reader, c)) {
            return true;
        }
    }
}

/* ---- The two texts ---- */

/* The table is never over half full, so only words that were made to clash need more probes.
 * Those then count as missing. */
enum { SLOT_BITS = 11, SLOTS = 1 << SLOT_BITS, PROBES_MAX = 64 };

/* The slot that has this hash, or else a free one, which is 0; or NULL. */
static uint64_t *slot_for(const struct stub *stub, uint64_t hash)
{
    uint64_t *const slots = (void *)stub->own_words.data;
    const size_t first = (size_t)(hash * UINT64_C(0x9e3779b97f4a7c15) >> (64 - SLOT_BITS));

    for (size_t i = 0; i < PROBES_MAX && stub->own_words.size; i++) {
        uint64_t *const slot = &slots[(first + i) % SLOTS];

        if (*slot == hash || *slot == 0)
            return slot;
    }
    return NULL;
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

    if (buffer_reserve(words, SLOTS * sizeof reader.hash)) {
        words->size = SLOTS * sizeof reader.hash;
        memset(words->data, 0, words->size);
    }
    for (size_t offset = 0; next_word(&reader, text, &offset);) {
        uint64_t *const slot = slot_for(stub, reader.hash);

        if (slot)
            *slot = reader.hash;
    }
    mci_stub_forget_html(stub);
}

static bool has_word(const struct stub *stub, uint64_t hash)
{
    const uint64_t *const slot = slot_for(stub, hash);

    return slot && *slot;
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
