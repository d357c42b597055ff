#include "echo.h"

#include <string.h>

void echo_lines(struct echo *echo, mc_text text)
{
    while (text.size) {
        const char *const lf = memchr(text.data, '\n', text.size);
        const size_t size = lf ? (size_t)(lf - text.data) : text.size;

        if (!echo->mid_line && echo->indent.size)
            output_text(echo->indent);
        output_text((mc_text){text.data, size});
        if (size)
            echo->after_cr = text.data[size - 1] == '\r';
        echo->mid_line = !lf;
        if (!lf)
            break;
        output_string(echo->crlf && !echo->after_cr ? "\r\n" : "\n");
        echo->after_cr = false;
        text = (mc_text){lf + 1, text.size - size - 1};
    }
}
