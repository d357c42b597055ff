/* The 7-bit charsets that shift between sets of characters. */
#ifndef MC_SHIFTED_H
#define MC_SHIFTED_H

#include "charset/descriptors.h"
#include "charset/unicode.h"

enum shift { TO_ASCII, TO_ROMAN, TO_KANA, TO_PAIRS, TO_SUPPLEMENT, NO_SHIFT };

/* ISO-2022-JP, ISO-2022-KR or HZ. The descriptor is that of the charset's EUC form. */
void mci_read_shifted(struct converter *converter, struct descriptor *descriptor,
                      enum charset_form form, enum shift *shift, struct passage *passage);

/* The search for a shift to JIS X 0208, which shows ISO-2022-JP under any label. Starts as zeros.
 */
struct jis_search {
    bool found;
    enum { OUTSIDE_ESCAPE, AFTER_ESC, AFTER_DOLLAR } place;
};

void mci_jis_search_add(struct jis_search *search, mc_text piece);

/* The same for a whole text. */
bool mci_has_jis_escape(mc_text bytes);

/* Which of ISO 2022's four sets have two bytes a character. Starts as zeros. */
struct iso_2022_widths {
    bool pairs[4];
    size_t in_use;
};

/* The size of the first character with the shifts before it; for the last, with those after it. */
size_t mci_iso_2022_character(struct iso_2022_widths *widths, mc_text bytes);

/* Whether ISO 2022 text ends in ASCII state (RFC 2047 section 3). */
bool mci_ends_unshifted(mc_text bytes);

/*
 * musl's iconv leaves and re-enters JIS X 0208 between any two characters, which WHATWG decoders
 * show as an error. Take those shifts out of ISO-2022-JP, from an offset on.
 */
void mci_drop_idle_shifts(struct buffer *bytes, size_t start);

#endif
