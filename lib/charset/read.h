/* This module converts from any charset to valid UTF-8, at once or in pieces. It picks the function
 * that reads the charset's form, and holds a character that a piece has cut. */
#ifndef MC_CHARSET_READ_H
#define MC_CHARSET_READ_H

#include "charset/shifted.h"
#include "charset/unicode.h"

enum reading {
    READ_EXACTLY,
    READ_WITH_LOSS, /* Invalid bytes became U+FFFD. */
    READ_NOTHING    /* This system cannot read the charset. */
};

/* Add the bytes to `out` as UTF-8. */
enum reading mci_charset_read(struct converter *converter, const struct charset *charset,
                              mc_text bytes, struct buffer *out);

/* While a stream is being read, its converter must do nothing else. */
struct charset_stream {
    struct converter *converter;
    struct descriptor *descriptor;
    enum charset_form form;
    enum shift shift;
    struct byte_order order;
    /* These two mean the same as in a struct portion. */
    bool lost;
    struct utf8_counts counts;
    size_t held_size;
    char held[CHARACTER_LOOK_AHEAD + ICONV_INPUT_MAX];
};

/* Returns false if this system cannot read the charset. */
bool mci_stream_start(struct charset_stream *stream, struct converter *converter,
                      const struct charset *charset);

/* Add a piece to `out` as UTF-8. Every split of a stream gives the same text. */
void mci_stream_read(struct charset_stream *stream, mc_text piece, bool last, struct buffer *out);

#endif
