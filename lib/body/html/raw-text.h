/*
 * Finding the end tag of an element that holds no markup, such as style or script (HTML Standard
 * 13.2.5.9 to 13.2.5.31).
 */
#ifndef MC_RAW_TEXT_H
#define MC_RAW_TEXT_H

#include "body/html/elements.h"

/* In a script, "<!--" escapes; "<script" then escapes twice, and hides the next end tag. */
enum script_escape { NOT_ESCAPED, ESCAPED, ESCAPED_TWICE };

struct raw_text {
    const struct element *element;
    enum script_escape escape;
    char held[2 + ELEMENT_NAME_MAX]; /* what may yet prove to be markup */
    size_t held_size;
};

enum raw_verdict {
    RAW_HELD,   /* the character is held too */
    RAW_TEXT,   /* what is held is text; the character is not taken */
    RAW_END_TAG /* what is held is the start of the end tag; the character is not taken */
};

/* The offset of the next character that may start markup or a reference; or the piece's size. */
size_t mci_raw_text_find(const struct raw_text *raw, mc_text piece, size_t offset);

/* Judge that character, unless it is an &, and those after it while they are held. */
enum raw_verdict mci_raw_text_judge(struct raw_text *raw, char c);

/* What is held, which is then no longer so. It lasts until the next call. */
mc_text mci_raw_text_release(struct raw_text *raw);

#endif
