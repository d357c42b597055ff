#include "text-lines.h"

#include <string.h>

static void echo_rest(struct input *input, bool folded, struct echo *echo, uint64_t *line)
{
    while (input_has(input, 1)) {
        const char *const lf = memchr(input->data, '\n', input->size);

        echo_text(echo, input_take(input, lf ? (size_t)(lf - input->data) + 1 : input->size));
        if (!lf)
            continue;
        ++*line;
        if (!folded || !input_is_indented(input, 0))
            return;
    }
}

static size_t size_of_line_end(const char *line, size_t size)
{
    if (line[size - 1] != '\n')
        return 0;
    return size > 1 && line[size - 2] == '\r' ? 2 : 1;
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
        line_end_size = size_of_line_end(input->data, end);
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
