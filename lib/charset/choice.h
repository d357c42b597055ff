/* This module has the rules that fields and bodies share for finding the charset of a text: how
 * much it looks like UTF-8, what it says of itself, and which sign counts first. */
#ifndef MC_CHOICE_H
#define MC_CHOICE_H

#include "charset/unicode.h"

/* This counts how much a stream looks like UTF-8. It starts as zeros, but for its first member. */
struct utf8_census {
    bool stops_if_invalid; /* The counts then only tell none from some. */
    struct utf8_counts counts;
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
    return passes_for_utf8(census->counts, false);
}

enum { MARK_MAX = 4, META_REACH = 1024 /* The HTML Standard looks this far. */ };

/* "UTF-16" or "UTF-32" if it starts with the byte-order mark of one; else NULL. */
const char *mci_wide_mark(mc_text start);

/* The charset that the first <meta> tag names, within META_REACH bytes; or FORM_ASCII. */
struct charset mci_meta_charset(mc_text html);

/* Whether text that is labelled UTF-8 is more likely legacy text, by these counts and its last
 * bytes. UTF8_END_SIZE of those are enough. */
enum { UTF8_END_SIZE = 5 };

bool mci_is_false_utf8(struct utf8_counts counts, mc_text end);

/* Whether the bytes of a word or parameter with a single-byte label are UTF-8 all the same. */
bool mci_word_is_mislabelled_utf8(const struct charset *label, mc_text bytes);

/* Whether a label says enough to be tried on other text of its message. */
static inline bool charset_is_legacy(const struct charset *charset)
{
    return charset_reads_ascii_as_ascii(charset) && charset->form != FORM_ASCII &&
           !charset_is_utf8(charset);
}

/* What is known of a text, and ways to ask more. */
struct sample {
    bool is_ascii, has_escape, has_jis_escape;
    bool (*is_valid_in)(void *state, const struct charset *charset);
    bool (*is_mostly_utf8)(void *state);
    void *state;
};

/* Whether the text is ISO-2022-JP, which Japanese mailers sent with no label. */
bool mci_is_unlabelled_jis(const struct sample *sample);

/* Whether the label is ISO-2022-JP, and the text more likely EUC-JP or Shift_JIS. */
bool mci_is_false_jis(const struct charset *label, const struct sample *sample);

/* A message names charsets in three other places. Each label has a space after it. */
enum { OTHER_CHARSETS_SIZE = 3 * (LABEL_MAX + 1) + 1 };

/* What is said of a text that has no usable label. Each charset may be NULL. */
struct hints {
    bool wants_strict_utf8; /* A surrogate pair is then no UTF-8. */
    const struct charset *fallback;
    const struct charset *of_header; /* The Content-Type beside a field counts if it fits. */
    const struct charset *of_text;   /* The meta tag of HTML counts in any case. */
    mc_text elsewhere; /* labels from other places in its message, each followed by a space */
};

/* Why a charset was chosen, in the order in which the reasons are tried. */
enum ground {
    BY_ITS_BYTES, /* They are ASCII, valid UTF-8, or ISO-2022-JP with its escapes. */
    BY_FALLBACK,
    BY_STATEMENT,
    GUESSED_MOSTLY_UTF8,
    GUESSED_FROM_ELSEWHERE,
    GUESSED_WINDOWS_1252
};

struct choice {
    enum ground ground;
    struct charset charset;
};

/* A guess may be printed, but is never stored or sent. */
static inline bool is_guess(enum ground ground)
{
    return ground == GUESSED_MOSTLY_UTF8 || ground == GUESSED_FROM_ELSEWHERE ||
           ground == GUESSED_WINDOWS_1252;
}

/* What tells the caller of a guess. */
static inline mc_defect defect_of_guess(enum ground ground)
{
    if (ground == GUESSED_MOSTLY_UTF8)
        return MC_BODY_MOSTLY_UTF8;
    return ground == GUESSED_FROM_ELSEWHERE ? MC_HEADER_OTHER_CHARSET : MC_HEADER_GUESSED_CHARSET;
}

/* Choose the charset of a field, word or body that has no usable label, or a false one. */
struct choice mci_choose_charset(const struct sample *sample, const struct hints *hints);

#endif
