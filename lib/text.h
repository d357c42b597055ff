/* Text is a pointer and a size throughout the library. This module slices and searches it, and has
 * classes of ASCII characters that no locale can change. */
#ifndef MC_TEXT_H
#define MC_TEXT_H

#include "mimecodec.h"

#include <assert.h>
#include <string.h>

#define TEXT(literal) ((mc_text){(literal), sizeof(literal) - 1})

/* This marks the rare path of a function whose common path runs for every field. */
#define NEVER_INLINE static __attribute__((noinline))

#define LF TEXT("\n")
#define CRLF TEXT("\r\n")

static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline bool is_letter(char c)
{
    return (uint8_t)((c | ('a' - 'A')) - 'a') <= 'z' - 'a';
}

static inline bool is_alnum(char c)
{
    return is_digit(c) || is_letter(c);
}

/* Printable ASCII other than space. */
static inline bool is_graphic(char c)
{
    return (uint8_t)(c - '!') <= '~' - '!';
}

static inline bool is_one_of(char c, const char *set)
{
    const size_t size = strlen(set);

    /* Unrolled for a literal, this becomes a test of one bit. */
#pragma GCC unroll 16
    for (size_t i = 0; i < size; i++)
        if (set[i] == c)
            return true;
    return false;
}

static inline mc_text text_slice(mc_text text, size_t start, size_t end)
{
    assert(start <= end && end <= text.size);
    return (mc_text){text.data + start, end - start};
}

static inline mc_text text_from(mc_text text, size_t start)
{
    return text_slice(text, start, text.size);
}

/* The start of the text, of this size at most. */
static inline mc_text text_up_to(mc_text text, size_t size)
{
    return text_slice(text, 0, text.size < size ? text.size : size);
}

/* The byte at an offset, or NUL outside the text. */
static inline char text_at(mc_text text, size_t offset)
{
    return (char)(offset < text.size ? text.data[offset] : '\0');
}

/* The offset of the next such byte, or the text's size. */
static inline size_t text_find(mc_text text, size_t start, char c)
{
    const char *const found =
        start < text.size ? memchr(text.data + start, c, text.size - start) : NULL;
    return found ? (size_t)(found - text.data) : text.size;
}

static inline bool text_has(mc_text text, char c)
{
    return text_find(text, 0, c) < text.size;
}

static inline bool text_equal(mc_text a, mc_text b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

static inline bool text_starts(mc_text text, mc_text prefix)
{
    return text.size >= prefix.size && text_equal(text_slice(text, 0, prefix.size), prefix);
}

static inline bool text_ends(mc_text text, mc_text suffix)
{
    return text.size >= suffix.size && text_equal(text_from(text, text.size - suffix.size), suffix);
}

/* The LF or CRLF at the text's end, or an empty text. The result is a constant. */
static inline mc_text line_end_of(mc_text text)
{
    if (!text_ends(text, LF))
        return TEXT("");
    return text_ends(text, CRLF) ? CRLF : LF;
}

static inline mc_text without_line_end(mc_text text)
{
    return text_slice(text, 0, text.size - line_end_of(text).size);
}

/* The line end that closes an open last line. An LF alone would take a bare CR for its own. */
static inline mc_text closing_for(mc_text line, mc_text line_end)
{
    return text_ends(line, TEXT("\r")) ? CRLF : line_end;
}

/* Take the CR off a line that was cut before its LF. */
static inline mc_text without_cr(mc_text text)
{
    return text_ends(text, TEXT("\r")) ? text_slice(text, 0, text.size - 1) : text;
}

/* The offset past the byte at an offset, unless that is the text's end. */
static inline size_t step_over(mc_text text, size_t offset)
{
    return offset < text.size ? offset + 1 : text.size;
}

static inline size_t skip_any(mc_text text, size_t offset, const char *set)
{
    while (offset < text.size && is_one_of(text.data[offset], set))
        offset++;
    return offset;
}

static inline size_t skip_until(mc_text text, size_t offset, const char *set)
{
    while (offset < text.size && !is_one_of(text.data[offset], set))
        offset++;
    return offset;
}

static inline mc_text trim_end_of(mc_text text, const char *set)
{
    while (text.size && is_one_of(text.data[text.size - 1], set))
        text.size--;
    return text;
}

static inline size_t skip_blanks(mc_text text, size_t offset)
{
    while (offset < text.size && is_blank(text.data[offset]))
        offset++;
    return offset;
}

static inline size_t skip_nonblanks(mc_text text, size_t offset)
{
    while (offset < text.size && !is_blank(text.data[offset]))
        offset++;
    return offset;
}

static inline mc_text trim_end(mc_text text)
{
    while (text.size && is_blank(text.data[text.size - 1]))
        text.size--;
    return text;
}

static inline mc_text trim(mc_text text)
{
    return trim_end(text_from(text, skip_blanks(text, 0)));
}

/* This is like strcmp(), in any letter case. */
int mci_compare_names(mc_text a, mc_text b);

/* Whether two runs of this size differ in letter case at most. */
bool mci_is_same_name(const char *a, const char *b, size_t size);

static inline bool is_named(mc_text name, mc_text wanted)
{
    return name.size == wanted.size && to_lower(text_at(name, 0)) == to_lower(text_at(wanted, 0)) &&
           mci_is_same_name(name.data, wanted.data, name.size);
}

static inline bool starts_with_name(mc_text text, mc_text start)
{
    return is_named(text_up_to(text, start.size), start);
}

/* The offset of the next occurrence of a short text of two bytes or more, or the text's size. */
size_t mci_search(mc_text text, size_t start, mc_text wanted);

static inline bool text_holds(mc_text text, mc_text wanted)
{
    return mci_search(text, 0, wanted) < text.size;
}

size_t mci_count_lines(mc_text text);
size_t mci_count_eight_bit(mc_text text);
bool mci_has_any(mc_text text, const char *set);

/* The size of the longest start of the text that is ASCII. */
size_t mci_ascii_size(mc_text text);

static inline bool is_ascii(mc_text text)
{
    return mci_ascii_size(text) == text.size;
}

/* Whether the text has only printable ASCII and tabs. */
bool mci_is_printable(mc_text text);

#endif
