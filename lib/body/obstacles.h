/* Reasons for which neither rewrite may touch a leaf. Each function is true if it stores one. */
#ifndef MC_OBSTACLES_H
#define MC_OBSTACLES_H

#include "body/body-state.h"

/* What its header shows. A missing empty line is left to the caller. */
bool mci_find_obstacle_in_header(const struct entity *leaf, mc_defect *obstacle);

/* What the parser found in its body. */
bool mci_find_obstacle_in_body(const struct entity *leaf, mc_defect *obstacle);

/* After the held leaf has been decoded: whether it is base64, and that has lost anything. */
bool mci_find_obstacle_in_base64(mc_body *body, mc_defect *obstacle);

#endif
