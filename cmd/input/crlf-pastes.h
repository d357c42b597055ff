/* tmux pastes the CR of a CRLF too, and the terminal then makes two line ends of each. A header
 * would end after its first line. This module knows such a paste, and gives it single line ends. */
#ifndef CMD_CRLF_PASTES_H
#define CMD_CRLF_PASTES_H

#include "input.h"

/* The input is a terminal, of which at most one paste has been read, and nothing consumed. */
void mend_crlf_pastes(struct input *input);

#endif
