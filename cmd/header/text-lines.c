#include "text-lines.h"

#include <string.h>

static void echo_rest(struct input *input, bool folded, struct echo *echo, uint64_t *line)
{
    for (const char *lf = NULL; lf ? folded && input_is_indented(input, 0) : input_has(input, 1);) {
        lf = memchr(input->data, '\n', input->size);
        echo_text(echo, input_take(input, lf ? (size_t)(lf - input->data) + 1 : input->size));
        *line += lf != NULL;
    }
}

const mc_event *text_next(mc_event *unit, struct input *input, bool folded, struct echo *echo,
                          uint64_t *line)
{
    size_t end = 0, line_end_size;

    if (unit->status == MC_TOO_LONG)
        echo_rest(input, folded, echo, line);
    if (!input_has(input, 1))
        return NULL;
    *unit = (mc_event){.kind = MC_EVENT_STRAY, .line = *line, .name.data = ""};
    do {
        end = input_line_end(input, end, MC_FIELD_MAX + 2);
        line_end_size =
            input->data[end - 1] != '\n' ? 0 : 1U + (end > 1 && input->data[end - 2] == '\r');
        if (end - line_end_size > MC_FIELD_MAX) {
            unit->status = MC_TOO_LONG;
            end -= line_end_size;
            break;
        }
        ++*line;
    } while (folded && line_end_size && end > line_end_size && input_is_indented(input, end));
    unit->bytes = input_take(input, end);
    return unit;
}
