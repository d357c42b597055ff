/* This module knows the 7-bit charsets that shift between sets of characters. It reads them,
 * detects ISO-2022-JP, and finds where such text may be cut. */
#ifndef MC_SHIFTED_H
#define MC_SHIFTED_H

#include "charset/descriptors.h"
#include "charset/unicode.h"

enum shift { TO_ASCII, TO_ROMAN, TO_KANA, TO_PAIRS, TO_SUPPLEMENT, NO_SHIFT };

/* Read ISO-2022-JP, ISO-2022-KR or HZ. The descriptor is that of the charset's EUC form. */
void mci_read_shifted(struct converter *converter, struct descriptor *descriptor,
                      enum charset_form form, enum shift *shift, struct portion *portion);

/* A shift to JIS X 0208 shows ISO-2022-JP under any label. The search for one starts as zeros. */
struct jis_search {
    bool found;
    bool has_escape; /* It has met an ESC of any kind. */
    enum { OUTSIDE_ESCAPE, AFTER_ESC, AFTER_DOLLAR } place;
};

void mci_jis_search_add(struct jis_search *search, mc_text piece);

/* Do that search on a whole text. */
bool mci_has_jis_escape(mc_text bytes);

/* This notes which of ISO 2022's four sets have two bytes a character. It starts as zeros. */
struct iso_2022_widths {
    bool pairs[4];
    size_t in_use;
};

/* The size of the first character with the shifts before it; for the last, with those after it. */
size_t mci_iso_2022_character(struct iso_2022_widths *widths, mc_text bytes);

/* Whether ISO 2022 text ends in ASCII state (RFC 2047 section 3). */
bool mci_ends_unshifted(mc_text bytes);

/* musl's iconv leaves and re-enters JIS X 0208 between any two characters, which WHATWG decoders
 * show as an error. Take those shifts out of ISO-2022-JP, from an offset on. */
void mci_drop_idle_shifts(struct buffer *bytes, size_t start);

#endif
