/* The Unicode encodings and windows-1252, which need no iconv. */
#ifndef MC_UNICODE_H
#define MC_UNICODE_H

#include "charset/charset.h"

#define REPLACEMENT TEXT("\xef\xbf\xbd")

enum { NOT_A_CHARACTER = 0x110000 };

/*
 * The character at *offset, which moves past it. Invalid bytes give NOT_A_CHARACTER, once for each
 * longest start of a valid sequence, as Unicode 3.9 recommends.
 */
uint32_t mci_utf8_next(mc_text text, size_t *offset);

bool mci_is_utf8(mc_text text);

enum reading mci_read_utf8(mc_text bytes, struct buffer *out);
enum reading mci_read_wide(mc_text bytes, size_t unit_size, bool big_endian, struct buffer *out);

/* For FORM_ASCII, FORM_LATIN1 and FORM_WINDOWS_1252. */
enum reading mci_read_western(enum charset_form form, mc_text bytes, struct buffer *out);
bool mci_write_western(enum charset_form form, mc_text text, struct buffer *out);

#endif
