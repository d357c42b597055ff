/* The scanning kernels in NEON. */
#include "simd/neon.h"

#include "scan/vector.h"

void mci_find_line_neon(struct cursor *at)
{
    scan_find_line(at);
}

size_t mci_list_units_neon(const uint8_t *text, size_t size, struct unit *units)
{
    return scan_list_units(text, size, units);
}
