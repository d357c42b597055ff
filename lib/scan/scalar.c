/* The scanning kernels for any CPU, and for input too short to be worth asking which CPU it is. */
#include "scan/scan.h"
#include "simd/lanes.h"

static void find_line(struct cursor *at)
{
    enum { STRIDE = 8 * LANES };

    for (; at->end - at->in > STRIDE; at->in += STRIDE) {
        lanes counts = {0}, found = {0};

#pragma GCC unroll 8
        for (size_t i = 0; i < STRIDE; i += LANES) {
            const lanes lf = lanes_load(at->in + i) == '\n', next = lanes_load(at->in + i + 1);

            counts -= lf;
            found |= lf & ((next == 'F') | (next == '-'));
        }
        if (lanes_mask(found))
            return;
        at->line += lanes_sum(counts);
    }
}

static size_t list_folded(const uint8_t *text, size_t size, struct folded_line *folded_lines)
{
    size_t count = 0, start = 0;
    uint32_t lines = 0;
    bool odd = false;

    for (size_t i = 0; i + LANES < size && count < FOLDED_AT_ONCE;) {
        const lanes v = lanes_load(text + i), next = lanes_load(text + i + 1);
        const unsigned lf = lanes_mask(v == '\n'), before = ~lf & (lf - 1);

        odd |= (before & lanes_mask((lanes_unprintable(v) & ~((v == '\r') & (next == '\n'))) |
                                    (v == '*') | ((v == '=') & (next == '?')))) != 0;
        i += lf ? lanes_first(lf) + 1 : LANES;
        lines += lf != 0;
        if (!lf || text[i] == ' ' || text[i] == '\t')
            continue;
        folded_lines[count++] =
            (struct folded_line){.size = (uint32_t)(i - start), .lines = lines, .plain = !odd};
        if (text[i] == '\n' || text[i] == '\r')
            break;
        start = i;
        lines = 0;
        odd = false;
    }
    return count;
}

static size_t skip_to_pair(const uint8_t *text, size_t size, const char pair[2])
{
    const int8_t first = (int8_t)pair[0], second = (int8_t)pair[1];
    size_t i = 0;

    for (; i + LANES < size; i += LANES) {
        const unsigned found =
            lanes_mask((lanes_load(text + i) == first) & (lanes_load(text + i + 1) == second));

        if (found)
            return i + lanes_first(found);
    }
    return i;
}

/* Lanes have no lookup, so the caller's own test is as fast as any here. */
static size_t skip_set(const uint8_t *text, size_t size, const struct byte_set *set)
{
    (void)text;
    (void)size;
    (void)set;
    return 0;
}

const struct scanner mci_scanner_scalar = {find_line, list_folded, skip_to_pair, skip_set};
