/* This header holds the hex escapes, which the header code uses too, and the contracts between the
 * two quoted-printable codecs and their kernels. */
#ifndef MC_QP_H
#define MC_QP_H

#include "kernel.h"

#include <string.h>

enum {
    QP_WIDTH = 76,
    QP_PIECE = 4096, /* input that is escaped at one time */
    NOT_HEX = 0xff
};

#define HEX_DIGITS "0123456789ABCDEF"

static inline uint8_t hex_value(uint8_t c)
{
    const unsigned digit = c - (unsigned)'0', letter = (c | 0x20U) - 'a';

    if (digit < 10)
        return (uint8_t)digit;
    return letter < 6 ? (uint8_t)(letter + 10) : NOT_HEX;
}

static inline bool is_hex(char c)
{
    return hex_value((uint8_t)c) != NOT_HEX;
}

static inline bool qp_is_blank(uint8_t c)
{
    return c == ' ' || c == '\t';
}

static inline uint8_t *qp_put_escape(uint8_t *out, uint8_t c)
{
    out[0] = '=';
    out[1] = (uint8_t)HEX_DIGITS[c >> 4];
    out[2] = (uint8_t)HEX_DIGITS[c & 15];
    return out + 3;
}

/* Up to three bytes, made to be stored as four. */
struct qp_token {
    uint8_t bytes[3];
    uint8_t size;
};

ALWAYS_INLINE uint8_t *qp_put_token(uint8_t *out, const struct qp_token *token)
{
    const size_t size = token->size;

    memcpy(out, token, sizeof *token);
    return out + size;
}

/* Encoding, first pass. An escaping kernel takes `size` bytes, whole BLOCKs up to QP_PIECE, and
 * looks at two more. It writes each byte's token, but under hard_breaks it copies the CR of a CRLF
 * and escapes a blank before a line break. It returns the end of its output. */
struct qp_escapes {
    struct qp_token tokens[256];
    struct byte_set literal; /* the bytes whose token is the byte */
    bool hard_breaks;
};

enum qp_ending { HARD_LF, HARD_CRLF, SOFT };

/* Encoding, second pass. In escaped text every = starts an escape and every CR a CRLF. A wrapping
 * kernel starts at the start of an output line, writes whole lines, and returns their end. */
struct qp_lines {
    uint8_t *next; /* The two bytes before it may be overwritten. */
    uint8_t *end;
    size_t width;
    struct qp_token endings[3];
    bool after_soft;
    uint8_t after_hard; /* a byte to escape after a hard break: a hyphen, or else a dot */
};

/* RFC 2049 section 3: gateways damage lines that start with a dot or "From ". A hyphen after a soft
 * break could start a multipart boundary that the text does not hold. Reads five bytes. */
ALWAYS_INLINE bool qp_is_risky_start(const uint8_t *line, bool after_soft, uint8_t after_hard)
{
    return line[0] == '.' || line[0] == (after_soft ? '-' : after_hard) ||
           (memcmp(line, "From", 4) == 0 && line[4] == ' ');
}

/* Escape a line's first byte in place, and return the line's new start. */
static inline uint8_t *qp_escape_start(uint8_t *line)
{
    qp_put_escape(line - 2, line[0]);
    return line - 2;
}

/* A decoding kernel starts where no byte is pending. It copies text, and takes whole escapes and
 * soft breaks, and counts lines. It stops before the line end that follows a blank, and before
 * whatever these rules bar; the caller takes back any blanks, = or CR that it copied last. */
struct qp_rules {
    struct byte_set hex;   /* the digits allowed */
    struct byte_set legal; /* the bytes allowed under check_bytes, but for the CR of a CRLF */
    uint8_t values[256];   /* the values of the digits allowed, and else NOT_HEX */
    bool check_bytes;
    bool check_length; /* Bar a line over QP_WIDTH, of which `column` bytes are behind. */
    bool check_equals; /* Bar an = that starts nothing. */
    bool to_lf;        /* A hard CRLF loses its CR. */
    bool to_crlf;      /* Bar a hard LF that has no CR. */
    size_t column;
};

#endif
