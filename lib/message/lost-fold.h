/* Folds that lack their indent: before a parameter, or between two encoded-words. */
#ifndef MC_LOST_FOLD_H
#define MC_LOST_FOLD_H

#include "message/window.h"

/* Whether it is a Content- field that ends in a semicolon, with or without its line end. */
bool mci_expects_parameter(mc_text field);

/* Whether name=value starts at an offset of the view. */
enum verdict mci_starts_parameter(const struct window *window, size_t offset);

/* Whether the last line of a field ends with an encoded-word. */
bool mci_ends_with_word(mc_text field);

/* Whether a line that starts with an encoded-word starts at an offset of the view. */
enum verdict mci_starts_word(const struct window *window, size_t offset);

#endif
