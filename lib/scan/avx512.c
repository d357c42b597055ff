/* The scanning kernels in AVX-512. */
#include "simd/avx512.h"

#include "scan/vector.h"

const struct scanner mci_scanner_avx512 = {find_line, list_folded, skip_to_pair, skip_set};
