/* This module has the rules that fields and bodies share for finding the charset of a text: how
 * much it looks like UTF-8, what it says of itself, and which sign counts first. */
#ifndef MC_CHOICE_H
#define MC_CHOICE_H

#include "charset/unicode.h"

/* This counts how much a stream looks like UTF-8. It starts as zeros, but for its first member. */
struct utf8_census {
    bool stops_if_invalid; /* The counts then only tell none from some. */
    uint64_t characters;   /* the valid characters that are not ASCII */
    uint64_t invalid_bytes;
    /* A capital with an accent and a sign, as in the Latin-1 for CAFE(R), make a lone character
     * from U+0250 to U+07FF. This is true once there is any other. */
    bool is_beyond_chance;
    bool may_have_surrogates; /* The invalid bytes may include a surrogate. */
    /* Private: */
    bool after_character;
    size_t held_size;
    char held[4];
};

void mci_utf8_census_add(struct utf8_census *census, mc_text piece, bool last);

/* Whether text with no usable label is UTF-8, in spite of its invalid bytes. */
static inline bool is_mostly_utf8(const struct utf8_census *census)
{
    return passes_for_utf8((struct utf8_counts){census->characters, census->invalid_bytes}, false);
}

enum { MARK_MAX = 4, META_REACH = 1024 /* The HTML Standard looks this far. */ };

/* "UTF-16" or "UTF-32" if it starts with the byte-order mark of one; else NULL. */
const char *mci_wide_mark(mc_text start);

/* The charset that the first <meta> tag names, within META_REACH bytes; or FORM_ASCII. */
struct charset mci_meta_charset(mc_text html);

/* What is known of a text, and a way to ask more. */
struct sample {
    bool is_ascii, has_escape, has_jis_escape;
    bool (*is_valid_in)(void *state, const struct charset *charset);
    void *state;
};

/* Whether the text is ISO-2022-JP, which Japanese mailers sent with no label. */
bool mci_is_unlabelled_jis(const struct sample *sample);

/* Whether the label is ISO-2022-JP, and the text more likely EUC-JP or Shift_JIS. */
bool mci_is_false_jis(const struct charset *label, const struct sample *sample);

/* Choose ISO-2022-JP by its escapes, else the given form of UTF-8 if the text is valid in it, else
 * the fallback, which may be NULL. */
const struct charset *mci_charset_without_label(const struct sample *sample,
                                                const struct charset *utf8,
                                                const struct charset *fallback);

#endif
