/* The scanning kernels in AVX2. */
#include "simd/avx2.h"

#include "scan/vector.h"

const struct scanner mci_scanner_avx2 = {find_line, list_folded, skip_to_pair, skip_set};
