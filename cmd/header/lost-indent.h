/* Pasting loses the indent of a fold between two encoded-words. These find such a place. */
#ifndef CMD_LOST_INDENT_H
#define CMD_LOST_INDENT_H

#include "mimecodec.h"

/* Whether the first line starts with an encoded-word, and whether the last one ends with one. */
bool starts_with_word(mc_text lines);
bool ends_with_word(mc_text lines);

#endif
