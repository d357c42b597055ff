/* What Windows adds to JIS X 0208. Some iconvs lack it, and most know it under one name only. */
#ifndef MC_CP932_H
#define MC_CP932_H

#include <stddef.h>
#include <stdint.h>

enum { JIS_ROW = 94 };

/* The character at a place, counted in cells from the start of the first row; or 0. */
uint32_t mci_cp932_addition(size_t place);

#endif
