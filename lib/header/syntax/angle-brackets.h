/* Where an address or id in angle brackets ends. */
#ifndef MC_ANGLE_BRACKETS_H
#define MC_ANGLE_BRACKETS_H

#include "header/syntax/lexer.h"

/* The offset past the > that closes the < at an offset, or the text's size. */
size_t mci_angle_end(mc_text text, size_t offset);

#endif
