/* The scanning kernels in AVX2. */
#include "simd/avx2.h"

#include "scan/vector.h"

void mci_find_line_avx2(struct cursor *at)
{
    scan_find_line(at);
}

size_t mci_list_units_avx2(const uint8_t *text, size_t size, struct unit *units)
{
    return scan_list_units(text, size, units);
}
