/* File names and arguments may be any bytes. This module reads the UTF-8 that the
 * commands need to show them safely. */
#ifndef CMD_UTF8_H
#define CMD_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The size of the valid character that starts the text, with its value; or 0. */
size_t utf8_character(const char *text, size_t size, uint32_t *value);

/* Put ? for each byte of a control character or of invalid UTF-8. */
void utf8_defuse(char *text, size_t size);

/* This checks a text that comes in pieces. It starts as zeros. */
struct utf8_watch {
    bool has_invalid;
    char begun[4]; /* the bytes that are not yet a whole character */
    size_t size;
};

void utf8_watch(struct utf8_watch *watch, const char *piece, size_t size);

static inline void utf8_watch_end(struct utf8_watch *watch)
{
    if (watch->size)
        watch->has_invalid = true;
}

static inline bool is_control(uint32_t c)
{
    return c < 0x20 || (c >= 0x7f && c < 0xa0);
}

#endif
