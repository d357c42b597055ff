/* The scanning kernels in NEON. */
#include "simd/neon.h"

#include "scan/vector.h"

const struct scanner mci_scanner_neon = {find_line, list_folded, skip_to_pair, skip_set};
