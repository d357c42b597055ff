/* A boundary for a new multipart. */
#ifndef MC_BOUNDARY_H
#define MC_BOUNDARY_H

#include "body/stages/hold.h"

enum { BOUNDARY_SIZE = 18 };

/* One that is in neither of these. It is made from them, so the same input gives the same output.
 */
void mci_choose_boundary(char boundary[BOUNDARY_SIZE], struct hold *first_part,
                         mc_text other_headers);

#endif
