/* A parameter on a line of its own that lacks its indent. */
#ifndef MC_LOST_FOLD_H
#define MC_LOST_FOLD_H

#include "message/window.h"

/* Whether it is a Content- field that ends in a semicolon, with or without its line end. */
bool mci_expects_parameter(mc_text field);

/* Whether name=value starts at an offset of the view. */
enum verdict mci_starts_parameter(const struct window *window, size_t offset);

#endif
