/* The scanning kernels in AVX-512. */
#include "simd/avx512.h"

#include "scan/vector.h"

void mci_find_line_avx512(struct cursor *at)
{
    scan_find_line(at);
}

size_t mci_list_folded_avx512(const uint8_t *text, size_t size, struct folded_line *folded_lines)
{
    return scan_list_folded(text, size, folded_lines);
}

size_t mci_skip_to_pair_avx512(const uint8_t *text, size_t size, const char pair[2])
{
    return scan_skip_to_pair(text, size, pair);
}

size_t mci_skip_set_avx512(const uint8_t *text, size_t size, const struct byte_set *set)
{
    return scan_skip_set(text, size, set);
}
