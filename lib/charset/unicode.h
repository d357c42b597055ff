/* This module reads the Unicode encodings and windows-1252, which need no iconv. It also defines
 * the portion, which is what one call of any charset's read function works on. */
#ifndef MC_UNICODE_H
#define MC_UNICODE_H

#include "buffer.h"
#include "charset/labels.h"

#define REPLACEMENT TEXT("\xef\xbf\xbd")

/* No read function looks further than this from the start of a character. */
enum { CHARACTER_LOOK_AHEAD = 8 };

struct utf8_counts {
    uint64_t characters; /* the valid characters that are not ASCII */
    uint64_t invalid_bytes;
};

/* UTF-8 has a few invalid bytes if it was cut inside a character, or has a legacy footer, and
 * legacy CJK text has a few valid characters by chance. In a tie, a label of UTF-8 decides. */
static inline bool passes_for_utf8(struct utf8_counts counts, bool is_labelled_so)
{
    if (counts.characters == counts.invalid_bytes)
        return is_labelled_so;
    return counts.characters > counts.invalid_bytes;
}

/* A read function takes each character that starts before `stop`. It may look at all the bytes. */
struct portion {
    mc_text bytes;
    size_t done, stop;
    struct buffer *out;
    bool lost;                 /* Something became U+FFFD. */
    struct utf8_counts counts; /* These are counted only in reading UTF-8. */
};

static inline mc_text portion_rest(const struct portion *portion)
{
    return text_from(portion->bytes, portion->done);
}

static inline void portion_copy(struct portion *portion, size_t size)
{
    buffer_add(portion->out, text_slice(portion->bytes, portion->done, portion->done + size));
    portion->done += size;
}

/* Copy any ASCII. Returns true if there is more to read after it. */
static inline bool portion_copy_ascii(struct portion *portion)
{
    if (portion->done < portion->stop && (uint8_t)portion->bytes.data[portion->done] < 0x80)
        portion_copy(portion,
                     mci_ascii_size(text_slice(portion->bytes, portion->done, portion->stop)));
    return portion->done < portion->stop;
}

static inline void portion_lose(struct portion *portion)
{
    buffer_add(portion->out, REPLACEMENT);
    portion->lost = true;
}

enum { NOT_A_CHARACTER = 0x110000 };

/* The character at *offset, which moves past it. Invalid bytes give NOT_A_CHARACTER, once for each
 * longest start of a valid sequence, as Unicode 3.9 recommends. */
uint32_t mci_utf8_next(mc_text text, size_t *offset);

bool mci_is_utf8(mc_text text);

/* The size of the longest start of the text that is valid. */
size_t mci_utf8_valid_size(mc_text text);

/* For these two, the text must be valid UTF-8. */
size_t mci_count_characters(mc_text text);
size_t mci_count_non_ascii_characters(mc_text text);

/* Whether C2 and this byte are a C1 control. */
static inline bool is_c1_trail(char c)
{
    return (uint8_t)c >= 0x80 && (uint8_t)c < 0xa0;
}

/* Whether the text is UTF-8, if a surrogate pair may be two sequences, as in Java and MySQL. */
bool mci_is_loose_utf8(mc_text text);

/* Beyond ASCII, all outside Unicode's blocks of punctuation and symbols counts as a letter. */
bool mci_is_letter_or_digit(uint32_t c);

/* Add a valid character as UTF-8. */
void mci_utf8_put(struct buffer *out, uint32_t c);

/* Add a character, or U+FFFD for a value that is none. */
void mci_portion_put(struct portion *portion, uint32_t c);

void mci_read_utf8(struct portion *portion, bool loosely);

struct byte_order {
    bool is_big_endian;
    bool is_settled; /* The start of the text, where a mark may stand, has been read. */
};

/* These two are for UTF-16 and UTF-32, whose code units have 2 and 4 bytes. */
bool mci_starts_with_mark(mc_text bytes, size_t code_unit_size);
void mci_read_wide(struct portion *portion, size_t code_unit_size, struct byte_order *order);

/* The character for a byte from 80 to 9F. Five of them give NOT_A_CHARACTER. */
uint32_t mci_windows_1252_character(uint32_t byte);

/* These two are for FORM_ASCII, FORM_LATIN1 and FORM_WINDOWS_1252. */
void mci_read_western(struct portion *portion, enum charset_form form);
bool mci_write_western(enum charset_form form, mc_text text, struct buffer *out);

#endif
