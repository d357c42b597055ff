/* Writing the lines of a header or text, with the line ends and indent that they are to have. */
#ifndef CMD_ECHO_H
#define CMD_ECHO_H

#include "common/output.h"

struct echo {
    bool crlf;
    mc_text indent;
    bool mid_line, after_cr;
};

void echo_lines(struct echo *echo, mc_text text);

static inline void echo_text(struct echo *echo, mc_text text)
{
    if (echo->crlf || echo->indent.size)
        echo_lines(echo, text);
    else
        output_text(text);
}

#endif
