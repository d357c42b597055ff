/* When no mode is given, the input may be anything that a person has copied. This module guesses
 * whether it is mail or text, and reads a header that has an indent on every line. */
#ifndef CMD_PASTE_H
#define CMD_PASTE_H

#include "units.h"

read_function read_guessing;

#endif
