#include "mailbox.h"

#include "common/output.h"

#include <string.h>

/* The compiler's own vectors: SSE2 or NEON, with no choice to make at run time. */
typedef int8_t vector __attribute__((vector_size(16)));

enum { STRIDE = 8 * sizeof(vector) };

static vector load(const char *data)
{
    vector v;

    memcpy(&v, data, sizeof v);
    return v;
}

/* Skip strides in which no line starts with F, and count their lines. */
static size_t skip_plain_strides(const char *data, size_t size, uint64_t *line)
{
    size_t done = 0;
    uint64_t lines = 0;

    for (; size - done >= STRIDE + 1; done += STRIDE) {
        vector counts = {0}, found = {0};
        uint64_t halves[2];

#pragma GCC unroll 8
        for (size_t i = 0; i < STRIDE; i += sizeof(vector)) {
            const vector lf = load(data + done + i) == '\n';

            counts -= lf;
            found |= lf & (load(data + done + i + 1) == 'F');
        }
        memcpy(halves, &found, sizeof halves);
        if (halves[0] | halves[1])
            break;
        memcpy(halves, &counts, sizeof halves);
        lines += (halves[0] + halves[1]) * UINT64_C(0x0101010101010101) >> 56;
    }
    *line += lines;
    return done;
}

/* How the text so far ends. */
enum tail { MID_LINE, AFTER_LINE, AFTER_LINE_AND_CR, AFTER_EMPTY_LINE };

static enum tail extend(enum tail tail, const char *data, size_t size)
{
    /* Three bytes settle it, whatever came before them. */
    if (size > 3)
        tail = MID_LINE;
    for (size_t i = size > 3 ? size - 3 : 0; i < size; i++) {
        if (data[i] == '\n')
            tail = tail == MID_LINE ? AFTER_LINE : AFTER_EMPTY_LINE;
        else
            tail = data[i] == '\r' && (tail == AFTER_LINE || tail == AFTER_EMPTY_LINE)
                       ? AFTER_LINE_AND_CR
                       : MID_LINE;
    }
    return tail;
}

/* The offset of the next line that starts with F, or the size. */
static size_t find_candidate(const char *data, size_t size, uint64_t *line)
{
    for (size_t i = 0; i < size;) {
        i += skip_plain_strides(data + i, size - i, line);
        for (const size_t end = i + STRIDE; i < end && i < size;) {
            const char *const lf = memchr(data + i, '\n', size - i);

            if (!lf)
                return size;
            ++*line;
            i = (size_t)(lf - data) + 1;
            if (i < size && data[i] == 'F')
                return i;
        }
    }
    return size;
}

bool pass_to_next_message(struct input *input, bool copy, uint64_t *line)
{
    for (enum tail tail = AFTER_EMPTY_LINE; input_has(input, 1);) {
        if (tail == AFTER_EMPTY_LINE && input_starts_with(input, "From ", 5))
            return true;
        const size_t size = find_candidate(input->data, input->size, line);

        tail = extend(tail, input->data, size);
        if (copy)
            output_text((mc_text){input->data, size});
        input_consume(input, size);
    }
    return false;
}
