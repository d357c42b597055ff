#include "simd/block.h"

/* Taking the bits from the top down, a set one pushes its index in at the low end. */
#define PUSH(rest, m, i) ((rest) << 8 * ((m) >> (i)&1) | (uint64_t)((i) * ((m) >> (i)&1)))
#define HIGH(m) PUSH(PUSH(PUSH(PUSH(UINT64_C(0), m, 7), m, 6), m, 5), m, 4)
#define ROW(m) PUSH(PUSH(PUSH(PUSH(HIGH(m), m, 3), m, 2), m, 1), m, 0)
#define ROWS4(m) ROW(m), ROW((m) + 1), ROW((m) + 2), ROW((m) + 3)
#define ROWS16(m) ROWS4(m), ROWS4((m) + 4), ROWS4((m) + 8), ROWS4((m) + 12)
#define ROWS64(m) ROWS16(m), ROWS16((m) + 16), ROWS16((m) + 32), ROWS16((m) + 48)

const uint64_t mci_compress_shuffles[256 + 1] = {ROWS64(0), ROWS64(64), ROWS64(128), ROWS64(192)};
